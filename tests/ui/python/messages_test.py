import tempfile
import unittest
from pathlib import Path

import messages

SONG = "# café\n\nbigboard-song 1\ntone\t500µs   2kHz  # short\n"


def read(content):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "a.song")
        path.write_bytes(content)
        return messages.read_song(path)


class Messages(unittest.TestCase):
    def test_they_have_the_courses_form(self):
        self.assertEqual(messages.button(1, True) + messages.button(12, False), b"b011\rb120\r")
        self.assertEqual(messages.toggle(1, True), b"t011\r")
        self.assertEqual(messages.text("f 400\rb011 é"), b"$f 400?b011 ?\r")

    def test_a_song_is_the_same_however_it_was_saved(self):
        for encoding in "utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252":
            for line_end in "\n", "\r\n", "\r":
                with self.subTest(encoding=encoding, line_end=line_end):
                    song = read(SONG.replace("\n", line_end).encode(encoding))
                    self.assertEqual(song.upload, b"$bigboard-song 1\r$tone 500us 2kHz\r$play\r")
                    self.assertEqual(song.locate("error: line 2: too short"), "a.song:4")

    def test_other_files_are_not_sent(self):
        for content, cause in (b"", "begins"), (b"rate 20000\n", "begins"), (b" " * 2**21, "MiB"):
            self.assertRaisesRegex(ValueError, cause, read, content)
