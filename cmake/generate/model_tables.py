"""Writes the chip's tables as C++ for the models: see peripherals/pic32/chip_tables.hpp."""

import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

import chip_tables


def boolean(value: bool) -> str:
    return "true" if value else "false"


def array(element: str, name: str, rows: Iterable[str]) -> str:
    return f"inline constexpr {element} {name}[] = {{{', '.join(rows)}}};"


def enumeration(name: str, members: Iterable[str]) -> str:
    return f"enum class {name} : std::uint8_t {{{', '.join(members)}}};"


def register_lines() -> Iterator[str]:
    registers = chip_tables.registers()
    for register in registers:
        yield f"namespace sfr::{register.name} {{"
        yield f"inline constexpr std::uint32_t address = {register.address:#x};"
        for field in register.fields:
            yield (f"inline constexpr Field {field.name}"
                   f'{{"{field.name}", {field.lsb}, {field.width}}};')
        yield array("Field", "fields", (field.name for field in register.fields))
        yield "}"
    yield array("RegisterInfo", "register_table", (
        f'\n{{"{r.unit}", "{r.name}", {r.address:#x}, {boolean(r.aliases)}, {r.reset:#x}, '
        f"{r.writable:#x}, sfr::{r.name}::fields}}" for r in registers))


def interrupt_lines() -> Iterator[str]:
    interrupts = chip_tables.interrupts()
    yield enumeration("Irq", (f"{i.source} = {i.irq}" for i in interrupts))
    yield array("InterruptInfo", "interrupt_table", (
        f'\n{{"{i.source}", {i.vector}, "{i.vector_name}", "{i.flag}", {boolean(i.persistent)}}}'
        for i in interrupts))


def pin_select_lines() -> Iterator[str]:
    for direction, name in (("in", "input_choices"), ("out", "output_choices")):
        yield array("PinChoice", name, (
            f'\n{{"{c.register}", {c.value}, "{c.function}", "{c.pin}"}}'
            for c in chip_tables.pin_choices() if c.direction == direction))


if __name__ == "__main__":
    Path(sys.argv[1]).write_text("\n".join([
        "// Generated from firmware/sdk/chip. Do not edit.",
        *register_lines(), *interrupt_lines(), *pin_select_lines(), ""]))
