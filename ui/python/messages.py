"""What is sent to the board: the course's serial protocol, and song files."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path

SONG_HEADER = "bigboard-song"
LARGEST_SONG_FILE = 1 << 20

# The board reads ASCII. Editors and keyboards also make no-break spaces and micro signs.
LOOK_ALIKES = str.maketrans("\t\u00a0\u202f\u00b5\u03bc", "   uu")


def button(number: int, is_pressed: bool) -> bytes:
    return b"b%02d%d\r" % (number, is_pressed)


def toggle(number: int, is_on: bool) -> bytes:
    return b"t%02d%d\r" % (number, is_on)


def text(line: str) -> bytes:
    return b"$%s\r" % re.sub("[^ -~]", "?", line.translate(LOOK_ALIKES)).encode()


@dataclass
class Song:
    """A song file as it goes over the wire. The board checks it."""

    path: Path
    upload: bytes
    line_numbers: list[int]
    """Of each line that is sent, in the file: comments and empty lines are not sent."""

    def locate(self, answer: str) -> str | None:
        """The place in the file that an error from the board is about."""
        match = re.match(r"error: line (\d{1,9}):", answer)
        if match and 1 <= int(match[1]) <= len(self.line_numbers):
            return f"{self.path.name}:{self.line_numbers[int(match[1]) - 1]}"
        return None


def read_song(path: Path) -> Song:
    """Raises OSError or ValueError."""
    with path.open("rb") as file:
        content = file.read(LARGEST_SONG_FILE + 1)
    if len(content) > LARGEST_SONG_FILE:
        raise ValueError("it is larger than the limit of 1 MiB")
    lines = {}
    for number, line in enumerate(re.split("\r{0,2}\n|\r", decode(content)), start=1):
        words = line.partition("#")[0].split()
        if words:
            lines[number] = " ".join(words)
    # The board would take the lines of any other file for commands.
    if not next(iter(lines.values()), "").lower().startswith(SONG_HEADER):
        raise ValueError(f"a song file begins with '{SONG_HEADER} 1'")
    return Song(path, b"".join(map(text, [*lines.values(), "play"])), list(lines))


def decode(content: bytes) -> str:
    """Text in whichever encoding an editor saved it."""
    if content[2:4] == b"\0\0":
        encoding = "utf-32-le"
    elif content[:2] == b"\0\0":
        encoding = "utf-32-be"
    elif content[:2] == b"\xff\xfe" or content[1:2] == b"\0":
        encoding = "utf-16-le"
    elif content[:2] == b"\xfe\xff" or content[:1] == b"\0":
        encoding = "utf-16-be"
    else:
        encoding = "utf-8"
    try:
        decoded = content.decode(encoding)
    except UnicodeDecodeError:
        decoded = content.decode("latin-1" if encoding == "utf-8" else encoding, "ignore")
    return decoded.lstrip("\ufeff").rstrip("\x1a\0\r\n")
