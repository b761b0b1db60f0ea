"""Drives the lab's window against the simulator."""

import tkinter as tk
from unittest import mock

import transcript
from panel import SHIPPED_SONGS, Panel

from simulator import SimulatorTest


class Window(SimulatorTest):
    def open(self, port):
        self.window = tk.Tk()
        self.window.report_callback_exception = lambda _, error, __: self.errors.append(error)
        self.errors = []
        self.panel = Panel(self.window, port, 115200)
        self.window.update()

    def tearDown(self):
        self.panel.controls["Exit"].invoke()
        self.assertRaises(tk.TclError, self.window.winfo_exists)
        self.assertEqual(self.errors, [])

    def connect(self, kind):
        self.open(self.start(kind))
        self.wait_for_status("Connected at 115200 baud")

    def shown(self):
        self.window.update()
        return self.panel.transcript.text.get("1.0", "end")

    def wait_for_status(self, status):
        self.wait_until(lambda: self.shown() and self.panel.status.get() == status, self.shown)

    def expect(self, text):
        self.wait_until(lambda: text in self.shown(), self.shown)

    def click(self, label):
        for event in "<Enter>", "<ButtonPress-1>", "<ButtonRelease-1>", "<Leave>":
            self.panel.controls[label].event_generate(event, x=5, y=5)

    def choose_song(self, path):
        with mock.patch("tkinter.filedialog.askopenfilename", return_value=str(path)):
            self.click("Send song file…")

    def test_it_plays_records_and_resets(self):
        self.connect("rfc2217:0")
        self.click("Swoop")
        self.expect("playing swoop\n")
        for label in "Record", "Chirp", "Pause", "Song", "Record":
            self.click(label)
        self.expect("playing 3 recorded\n")
        self.expect("recorded 1 chirp\nrecorded 2 pause\nrecorded 3 cardinal\n")

        self.click("Record")
        self.click("Clear")
        self.click("Reset board")
        self.expect("birdsong ready\n")
        self.assertFalse(self.panel.is_recording.get())

    def test_it_sends_text_and_songs_over_a_pty(self):
        self.connect("pty")
        self.panel.controls["Command"].insert(0, "status")
        self.click("Send")
        self.expect("mode play, 0 recorded")
        self.choose_song(SHIPPED_SONGS / "oriole.song")
        self.expect("playing ")

        (self.folder / "shrill.song").write_text("# mine\nbigboard-song 1\n\ntone 1s 30kHz\n")
        self.choose_song(self.folder / "shrill.song")
        self.expect("That is shrill.song:4\n")
        self.choose_song(self.folder / "missing.song")
        self.expect("Cannot send missing.song: No such file")
        self.click("Reset board")
        self.expect("cannot carry the break")

    def test_it_outlives_the_board_and_connects_to_the_next(self):
        self.open(str(self.folder / "absent"))
        self.expect("could not open port")
        self.assertTrue(self.panel.controls["Swoop"].instate(["disabled"]))
        for kind in "rfc2217:0", "pty":
            self.panel.port.set(self.start(kind))
            self.click("Connect")
            self.wait_for_status("Connected at 115200 baud")
            self.stop()
            self.wait_for_status("Not connected")

    def test_the_transcript_shows_any_bytes_and_is_bounded(self):
        self.open("")
        for block in b"one\r", b"\ntwo\n\r\r\xff\x00":
            self.panel.transcript.add_received(block)
        self.assertEqual(self.shown(), "one\ntwo\n\n\\xFF\\x00\n")
        self.panel.transcript.add_received(b"x\r" * (transcript.MOST_LINES + 100))
        self.assertEqual(self.shown().count("x\n"), transcript.MOST_LINES)
