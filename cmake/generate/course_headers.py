"""Writes what course-style programs include and link against, into the folder of the output.

The output itself is registers.ld, the registers' addresses. Beside it go include/proc, from the
chip's tables, and include/peripheral, from those and the templates in firmware/course/plib.
"""

import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from string import Template

import chip_tables
from chip_tables import Field, Register

TEMPLATES = chip_tables.TABLES.parents[1] / "course" / "plib"

# Second names of fields, most of them inherited from 16-bit PICs: register, field, other name.
OTHER_FIELD_NAMES = [
    (r"T\dCON", "ON", "TON"), (r"T\dCON", "SIDL", "TSIDL"), (r"OC\dCON", "SIDL", "OCSIDL"),
    (r"IC\dCON", "SIDL", "ICSIDL"), (r"U\dMODE", "ON", "UARTEN"), (r"U\dMODE", "SIDL", "USIDL"),
    (r"I2C\dCON", "ON", "I2CEN"), (r"I2C\dCON", "SIDL", "I2CSIDL"),
    (r"I2C\dCON", "STRICT", "IPMIEN"), ("AD1CON1", "ON", "ADON"), ("AD1CON1", "SIDL", "ADSIDL"),
    ("PMCON", "ON", "PMPEN"), ("WDTCON", "SWDTPS", "WDTPS"),
]


def forms(register: Register) -> list[str]:
    suffixes = ["", "CLR", "SET", "INV"] if register.aliases else [""]
    return [register.name + suffix for suffix in suffixes]


def views(register: Register) -> list[list[Field]]:
    """Ways to name a register's bits: by field, bit by bit, by second name, and as a word."""
    taken = {field.name for field in register.fields}
    bits = [Field(f"{field.name}{bit}", field.lsb + bit, 1)
            for field in register.fields if 1 < field.width <= 16 and not field.name[-1].isdigit()
            and field.name != register.name for bit in range(field.width)]
    others = [Field(other, field.lsb, field.width) for field in register.fields
              for pattern, name, other in OTHER_FIELD_NAMES
              if name == field.name and re.fullmatch(pattern, register.name)]
    candidates = [register.fields, [bit for bit in bits if bit.name not in taken], others]
    return [view for view in candidates if view] + [[Field("w", 0, 32)]]


def structure(fields: list[Field]) -> str:
    members, position = [], 0
    for field in fields:
        if field.lsb > position:
            members.append(f":{field.lsb - position}")
        members.append(f"{field.name}:{field.width}")
        position = field.lsb + field.width
    return f"struct {{ unsigned {', '.join(members)}; }};"


def device_header() -> Iterator[str]:
    # A section keeps the compiler from taking a register for small data near the global pointer.
    yield '#define __SFR __attribute__((section("sfrs")))'
    for register in chip_tables.registers():
        name = register.name
        yield f"extern volatile unsigned int __SFR {', '.join(forms(register))};"
        yield f"typedef union {{ {' '.join(map(structure, views(register)))} }} __{name}bits_t;"
        yield f'extern volatile __{name}bits_t {name}bits __asm__("{name}") __SFR;'
        for field in (field for view in views(register) for field in view):
            yield f"#define _{name}_{field.name}_POSITION {field.lsb}"
            yield f"#define _{name}_{field.name}_MASK {field.mask:#010x}"
            yield f"#define _{name}_{field.name}_LENGTH {field.width}"
        if re.fullmatch("(PORT|LAT|TRIS|ODC)[AB]", name):
            yield from (f"#define _{f.name} {name}bits.{f.name}" for f in register.fields)
    vectors: dict[str, int] = {}
    for source in chip_tables.interrupts():
        yield f"#define _{source.source}_IRQ {source.irq}"
        short = re.sub(r"^(UART|SPI|I2C|DMA)_", r"\1", source.vector_name)
        vectors |= {source.vector_name: source.vector, short: source.vector}
    yield from (f"#define _{name}_VECTOR {number}" for name, number in vectors.items())


def interrupt_header() -> Iterator[str]:
    """plib names a source after its flag (T2 for T2IF), and a vector after its priority field."""
    sources = chip_tables.interrupts()
    vectors = {source.priority.removesuffix("IP"): source for source in sources}
    names = {source.flag.removesuffix("IF"): str(source.irq) for source in sources}
    for name, source in zip(names, sources):
        word, bit = source.irq // 32, f"{1 << source.irq % 32:#x}"
        yield f"#define m{name}ClearIntFlag() (IFS{word}CLR = {bit})"
        yield f"#define m{name}SetIntFlag() (IFS{word}SET = {bit})"
        yield f"#define m{name}GetIntFlag() (IFS{word}bits.{source.flag})"
        yield f"#define m{name}GetIntEnable() (IEC{word}bits.{source.enable})"
        yield (f"#define m{name}IntEnable(on) "
               f"(IEC{word}CLR = {bit}, IEC{word}SET = (on) ? {bit} : 0)")
    for name, source in vectors.items():
        register = f"IPC{source.vector // 4}"
        for what, field in (("Priority", f"{name}IP"), ("SubPriority", f"{name}IS")):
            yield f"#define m{name}SetInt{what}(level) __SET_FIELD({register}, {field}, level)"
            yield f"#define m{name}GetInt{what}() ({register}bits.{field})"
        sharing = [other.irq for other in sources if other.vector == source.vector]
        names.setdefault(name, f"__INT_SOURCES({sharing[0]}, {len(sharing)})")
    yield enumeration("INT_SOURCE", (f"INT_{name} = {value}" for name, value in names.items()))
    yield enumeration("INT_VECTOR", (f"INT_{source.vector_name}_VECTOR = {source.vector}"
                                     for source in vectors.values()))


def enumeration(name: str, members: Iterable[str]) -> str:
    return f"typedef enum {{ {', '.join(members)} }} {name};"


def pin_select_header() -> Iterator[str]:
    """Pins come in four groups, numbered here by the pin of port A that each one holds."""
    choices = chip_tables.pin_choices()
    inputs = [choice for choice in choices if choice.direction == "in"]
    function_group = {c.function: int(c.pin[2:]) + 1 for c in inputs if c.value == 0}
    pin_group = {c.pin: function_group[c.function] for c in inputs}
    for c in choices:
        group, pin = pin_group[c.pin], "RP" + c.pin[1:]
        name = (f"__PPSInput_{group}_{c.function}_{pin}" if c.direction == "in"
                else f"__PPSOutput_{group}_{pin}_{c.function}")
        yield f"#define {name} ({c.register} = {c.value})"
    for pin, group in pin_group.items():
        yield f"#define __PPSOutput_{group}_RP{pin[1:]}_NULL (RP{pin[1:]}R = 0)"


def loop_values(words: list[str]) -> Iterator[str]:
    for word in words:
        first, dots, last = word.partition("..")
        yield from map(str, range(int(first), int(last) + 1)) if dots else [word]


def expand(lines: list[str], values: dict[str, str]) -> Iterator[str]:
    """Repeats the lines from `#for N in 1..5` or `#for N,V in a,1 b,2` to `#end` with $N set."""
    rest = iter(lines)
    for line in rest:
        if not line.startswith("#for "):
            yield Template(line).safe_substitute(values)
            continue
        body, depth = [], 1
        for inner in rest:
            depth += inner.startswith("#for ") - (inner == "#end")
            if depth == 0:
                break
            body.append(inner)
        _, names, _, *words = line.split()
        for value in loop_values(words):
            yield from expand(body, values | dict(zip(names.split(","), value.split(","))))


def write_header(path: Path, lines: Iterable[str]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join(["/* Generated. Do not edit. */", "#pragma once", *lines, ""]))


def main(output: Path) -> None:
    include = output.parent / "include"
    write_header(include / "proc" / "p32mx250f128b.h", device_header())
    write_header(include / "peripheral" / "int_sources.h", interrupt_header())
    write_header(include / "peripheral" / "pps_choices.h", pin_select_header())
    for template in TEMPLATES.glob("*.h.in"):
        write_header(include / "peripheral" / template.stem,
                     expand(template.read_text().splitlines(), {}))
    output.write_text("".join(
        f"PROVIDE({name} = {register.address + 4 * index:#x});\n"
        for register in chip_tables.registers() for index, name in enumerate(forms(register))))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
