"""The pane that shows what the board says, and what was said to it."""

from __future__ import annotations

import re
import tkinter as tk
from tkinter import ttk
from typing import Callable

MOST_LINES = 2000
LONGEST_LINE = 1000


class Transcript(ttk.Frame):
    def __init__(self, parent: tk.Misc, on_line: Callable[[str], None]) -> None:
        """`on_line` gets each whole line from the board, once it is shown."""
        super().__init__(parent)
        self.text = tk.Text(self, width=64, height=14, state="disabled", font="TkFixedFont",
                            wrap="word", padx=6, pady=4)
        bar = ttk.Scrollbar(self, command=self.text.yview)
        self.text.configure(yscrollcommand=bar.set)
        self.text.tag_configure("sent", foreground="#1a5fb4")
        self.text.tag_configure("note", foreground="#666666")
        self.text.tag_configure("problem", foreground="#b3261e")
        bar.pack(side="right", fill="y")
        self.text.pack(fill="both", expand=True)
        self._on_line = on_line
        self._line = ""
        self._line_end = ""

    def add_received(self, received: bytes) -> None:
        """CR, LF, and a pair of them in either order each end one line."""
        for piece in re.findall("[\r\n]|[^\r\n]{1,200}", received.decode("latin-1")):
            if piece not in "\r\n":
                shown = re.sub("[^\t -~]", lambda byte: f"\\x{ord(byte[0]):02X}", piece)
                self._append(shown)
                self._line += shown
                self._line_end = ""
                if len(self._line) >= LONGEST_LINE:
                    self._end_line()
            elif self._line_end in ("", piece):
                self._line_end = piece
                self._end_line()
            else:
                self._line_end = ""

    def add_remark(self, remark: str, style: str) -> None:
        """`style` is "sent", "note" or "problem"."""
        if self._line:
            self._end_line()
        self._append(remark + "\n", style)

    def clear(self) -> None:
        self.text.configure(state="normal")
        self.text.delete("1.0", "end")
        self.text.configure(state="disabled")

    def _end_line(self) -> None:
        line, self._line = self._line, ""
        self._append("\n")
        self._on_line(line)

    def _append(self, text: str, style: str = "") -> None:
        follows_end = self.text.bbox("end-1c") is not None or not self.text.winfo_viewable()
        self.text.configure(state="normal")
        self.text.insert("end", text, style)
        self.text.delete("1.0", f"end-{MOST_LINES + 1} lines")
        self.text.configure(state="disabled")
        if follows_end:
            self.text.see("end")
