"""The window: the lab's buttons, a console, and the choice of port."""

from __future__ import annotations

import tkinter as tk
from pathlib import Path
from tkinter import filedialog, ttk
from typing import Callable

import messages
from connection import Connection, State, real_ports
from transcript import Transcript

SOUND_BUTTONS = {"Swoop": 1, "Chirp": 2, "Pause": 3, "Song": 4}
RECORD_TOGGLE = 1
SIMULATOR_PORT = "rfc2217://localhost:2217"
SHIPPED_SONGS = Path(__file__).resolve().parent.parent / "songs"
POLL_MILLISECONDS = 20


class Panel:
    def __init__(self, window: tk.Tk, port: str, baud: int) -> None:
        self.window = window
        self.controls: dict[str, ttk.Widget] = {}
        self.port = tk.StringVar(window, port or SIMULATOR_PORT)
        self.is_recording = tk.BooleanVar(window)
        self.command = tk.StringVar(window)
        self.status = tk.StringVar(window)
        self._baud = baud
        self._connection: Connection | None = None
        self._shown_state = State.CLOSED
        self._song: messages.Song | None = None
        self._held_button: int | None = None

        window.title("Birdsong")
        window.protocol("WM_DELETE_WINDOW", self.exit)
        style = ttk.Style(window)
        if style.theme_use() == "default":
            style.theme_use("clam")
        body = ttk.Frame(window, padding=8)
        body.pack(fill="both", expand=True)
        self._add_port_row(body)
        self._add_sounds(body)
        self._add_bottom_row(body)
        self._add_console(body)
        window.update_idletasks()
        window.minsize(window.winfo_reqwidth(), window.winfo_reqheight())

        self._show_state()
        if port:
            self.connect()
        self._next_poll = window.after(POLL_MILLISECONDS, self._poll)

    def connect(self) -> None:
        if self._connection:
            self._connection.close()
        self._connection = Connection(self.port.get().strip(), self._baud)
        self._shown_state = State.OPENING
        self._show_state()

    def send_song(self, path: Path) -> None:
        try:
            self._song = messages.read_song(path)
        except (OSError, ValueError) as error:
            cause = error.strerror if isinstance(error, OSError) else error
            self.transcript.add_remark(f"Cannot send {path.name}: {cause}", "problem")
            return
        self.transcript.add_remark(f"> {path.name}", "sent")
        self._send(self._song.upload)

    def exit(self) -> None:
        self.window.after_cancel(self._next_poll)
        if self._connection:
            self._connection.close()
        self.window.destroy()

    # Layout.

    def _add_button(self, row: tk.Misc, label: str, action: Callable[[], None]) -> ttk.Button:
        button = self.controls[label] = ttk.Button(row, text=label, command=action)
        return button

    def _add_port_row(self, body: tk.Misc) -> None:
        row = ttk.Frame(body)
        row.pack(fill="x")
        ttk.Label(row, text="Port").pack(side="left")
        chooser = ttk.Combobox(row, textvariable=self.port)
        chooser["postcommand"] = lambda: chooser.configure(values=[*real_ports(), SIMULATOR_PORT])
        chooser.bind("<Return>", lambda _: self.connect())
        chooser.pack(side="left", fill="x", expand=True, padx=6)
        self._add_button(row, "Connect", self.connect).pack()

    def _add_sounds(self, body: tk.Misc) -> None:
        box = ttk.LabelFrame(body, text="Sounds", padding=6)
        box.pack(fill="x", pady=8)
        for column, (label, number) in enumerate(SOUND_BUTTONS.items()):
            box.columnconfigure(column, weight=1, uniform="sounds")
            self._add_sound_button(box, label, number).grid(
                row=0, column=column, sticky="ew", padx=3, ipady=6)
        record = self.controls["Record"] = ttk.Checkbutton(
            box, text="Record (plays back when cleared)", variable=self.is_recording,
            command=lambda: self._send(messages.toggle(RECORD_TOGGLE, self.is_recording.get())))
        record.grid(row=1, column=0, columnspan=3, sticky="w", padx=3, pady=(8, 0))
        self._add_button(box, "Send song file…", self._choose_song).grid(
            row=1, column=3, sticky="ew", padx=3, pady=(8, 0))

    def _add_sound_button(self, box: tk.Misc, label: str, number: int) -> ttk.Button:
        """The board hears of the press and of the release, each as it happens."""
        def press(_: object = None) -> None:
            if self._held_button is None:
                self._held_button = number
                self._send(messages.button(number, True))

        def release(_: object = None) -> None:
            if self._held_button == number:
                self._held_button = None
                self._send(messages.button(number, False))

        def tap(_: object) -> None:
            press()
            release()

        button = self.controls[label] = ttk.Button(box, text=label)
        button.bind("<ButtonPress-1>", press)
        button.bind("<ButtonRelease-1>", release)
        button.bind("<space>", tap)
        return button

    def _add_console(self, body: tk.Misc) -> None:
        box = ttk.LabelFrame(body, text="Serial", padding=6)
        box.pack(fill="both", expand=True)
        row = ttk.Frame(box)
        row.pack(side="bottom", fill="x", pady=(6, 0))
        self.transcript = Transcript(box, self._on_line)
        self.transcript.pack(fill="both", expand=True)
        entry = self.controls["Command"] = ttk.Entry(row, textvariable=self.command)
        entry.bind("<Return>", lambda _: self._send_command())
        entry.pack(side="left", fill="x", expand=True)
        self._add_button(row, "Send", self._send_command).pack(side="left", padx=6)
        self._add_button(row, "Clear", self.transcript.clear).pack(side="left")

    def _add_bottom_row(self, body: tk.Misc) -> None:
        row = ttk.Frame(body)
        row.pack(side="bottom", fill="x", pady=(8, 0))
        self._add_button(row, "Exit", self.exit).pack(side="right")
        self._add_button(row, "Reset board", self._reset).pack(side="right", padx=6)
        ttk.Label(row, textvariable=self.status).pack(side="left")

    # Behaviour.

    def _send(self, message: bytes) -> None:
        if self._connection:
            self._connection.send(message)

    def _send_command(self) -> None:
        line = self.command.get()
        self.command.set("")
        self.transcript.add_remark(f"> {line}", "sent")
        self._send(messages.text(line[1:] if line.startswith("$") else line))

    def _choose_song(self) -> None:
        name = filedialog.askopenfilename(
            parent=self.window, title="Send a song",
            initialdir=self._song.path.parent if self._song else SHIPPED_SONGS,
            filetypes=[("Songs", "*.song"), ("All files", "*")])
        if name:
            self.send_song(Path(name))

    def _reset(self) -> None:
        if self._connection and self._connection.carries_break:
            self.is_recording.set(False)
            self.transcript.add_remark("Resetting the board", "note")
            self._connection.send_break()
        else:
            self.transcript.add_remark(
                "This kind of port cannot carry the break that resets the board. "
                "Start the simulator with --serial rfc2217:2217.", "problem")

    def _on_line(self, line: str) -> None:
        place = self._song.locate(line) if self._song else None
        if place:
            self.transcript.add_remark(f"That is {place}", "problem")

    def _poll(self) -> None:
        if self._connection:
            state = self._connection.state
            self.transcript.add_received(self._connection.take_received())
            if state != self._shown_state:
                self._shown_state = state
                self._show_state()
        self._next_poll = self.window.after(POLL_MILLISECONDS, self._poll)

    def _show_state(self) -> None:
        state = self._shown_state
        self.status.set({State.OPENING: "Connecting…", State.CLOSED: "Not connected",
                         State.OPEN: f"Connected at {self._baud} baud"}[state])
        for label, control in self.controls.items():
            is_usable = state == State.OPEN or label in ("Connect", "Clear", "Exit")
            control.state(["!disabled" if is_usable else "disabled"])
        if state == State.CLOSED and self._connection:
            self.transcript.add_remark(self._connection.failure, "problem")
