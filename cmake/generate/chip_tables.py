"""Reads firmware/sdk/chip, the one description of the chip behind the models and the headers."""

import csv
from dataclasses import dataclass
from pathlib import Path

TABLES = Path(__file__).resolve().parents[2] / "firmware" / "sdk" / "chip"


@dataclass(frozen=True)
class Field:
    name: str
    lsb: int
    width: int

    @property
    def mask(self) -> int:
        return ((1 << self.width) - 1) << self.lsb


@dataclass(frozen=True)
class Register:
    unit: str
    name: str
    address: int
    aliases: bool
    reset: int
    writable: int
    fields: list[Field]


@dataclass(frozen=True)
class Interrupt:
    source: str
    irq: int
    vector: int
    vector_name: str
    flag: str
    enable: str
    priority: str
    persistent: bool


@dataclass(frozen=True)
class PinChoice:
    direction: str
    register: str
    value: int
    function: str
    pin: str


def rows(table: str) -> list[dict[str, str]]:
    lines = (TABLES / table).read_text().splitlines()
    return list(csv.DictReader([line for line in lines if not line.startswith("#")],
                               delimiter="\t"))


def parse_field(text: str) -> Field:
    name, lsb, width = text.split(":")
    return Field(name, int(lsb), int(width))


def registers() -> list[Register]:
    return [Register(row["unit"], row["register"], int(row["address"], 16),
                     row["aliases"] == "yes", int(row["reset"], 16), int(row["writable"], 16),
                     [parse_field(text) for text in row["fields"].split()])
            for row in rows("registers.tsv")]


def interrupts() -> list[Interrupt]:
    return [Interrupt(row["source"], int(row["irq"]), int(row["vector"]), row["vector_name"],
                      row["flag"], row["enable"], row["priority"], row["persistent"] == "yes")
            for row in rows("interrupts.tsv")]


def pin_choices() -> list[PinChoice]:
    return [PinChoice(row["direction"], row["register"], int(row["value"]), row["function"],
                      row["pin"])
            for row in rows("pin_select.tsv")]
