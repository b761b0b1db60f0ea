"""A serial port, worked from a thread of its own so that the window never waits for it."""

from __future__ import annotations

import os
import queue
import threading
import time
from enum import Enum, auto

import serial  # type: ignore[import]
from serial.tools import list_ports  # type: ignore[import]

# The board's filter resets it at a break of 100 ms.
BREAK_SECONDS = 0.25
# Short enough that a long song does not keep the board's answers waiting.
LONGEST_WRITE = 256
MOST_UNREAD_BLOCKS = 1000


class State(Enum):
    OPENING = auto()
    OPEN = auto()
    CLOSED = auto()


def real_ports() -> list[str]:
    return sorted(port.device for port in list_ports.comports())


class Connection:
    def __init__(self, name: str, baud: int) -> None:
        self.name = name
        self.state = State.OPENING
        self.failure = ""
        self._baud = baud
        # None stands for a break.
        self._outgoing: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._incoming: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._is_closing = False
        self._thread = threading.Thread(target=self._serve, daemon=True)
        self._thread.start()

    @property
    def carries_break(self) -> bool:
        return not (self.name.startswith("socket://")
                    or os.path.realpath(self.name).startswith("/dev/pts/"))

    def send(self, message: bytes) -> None:
        for start in range(0, len(message), LONGEST_WRITE):
            self._outgoing.put(message[start:start + LONGEST_WRITE])

    def send_break(self) -> None:
        self._outgoing.put(None)

    def take_received(self) -> bytes:
        return b"".join(self._incoming.get() for _ in range(self._incoming.qsize()))

    def close(self) -> None:
        """Allows a second for what has yet to be sent."""
        self._is_closing = True
        self._thread.join(timeout=1)

    def _serve(self) -> None:
        try:
            with serial.serial_for_url(self.name, self._baud, timeout=0.01) as port:
                self.state = State.OPEN
                while not (self._is_closing and self._outgoing.empty()):
                    self._transmit(port)
                    self._receive(port)
        except Exception as error:  # pyserial lets through what each system's layer raises
            self.failure = str(error)
        self.state = State.CLOSED

    def _transmit(self, port: serial.Serial) -> None:
        if self._outgoing.empty():
            return
        message = self._outgoing.get()
        if message is not None:
            port.write(message)
            return
        # Not send_break(), which on Linux leaves the length to the driver.
        port.break_condition = True
        time.sleep(BREAK_SECONDS)
        port.break_condition = False

    def _receive(self, port: serial.Serial) -> None:
        block = port.read(4096)
        if block and self._incoming.qsize() < MOST_UNREAD_BLOCKS:
            self._incoming.put(block)
