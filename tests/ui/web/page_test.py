"""Visits the page in a real Chromium, and compares what it gives with the native program."""

import itertools
import json
import math
import os
import re
import shutil
import struct
import subprocess
import unittest
import wave
from pathlib import Path
from urllib.parse import urlencode

from browser import Browser, FileServer, wait_for
from selenium.webdriver.common.keys import Keys

BIGBOARD = Path(os.environ["BIGBOARD"])
FIRMWARE = BIGBOARD.parent / "share/bigboard/firmware"
RATE = 48_000


def swoop_hertz(seconds: float) -> float:
    """The lab's formula."""
    return 1740 + 260 * math.sin(math.pi * seconds / 0.130)


def rising_crossings(samples: list[float]) -> list[float]:
    """The times, in seconds, at which the sound passes upwards through zero."""
    return [(index + before / (before - after)) / RATE
            for index, (before, after) in enumerate(itertools.pairwise(samples))
            if before < 0 <= after]


def png_size(picture: bytes) -> tuple[int, ...]:
    return struct.unpack(">II", picture[16:24])


class PageTest(unittest.TestCase):
    server: FileServer
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        cls.server = FileServer()
        cls.addClassCleanup(cls.server.close)
        cls.browser = Browser(downloads=cls.server.folder / "downloads")
        cls.addClassCleanup(cls.browser.close)
        # Drawing in software is costly, so the page gets only a few frames a second.
        cls.browser.before_each_page("requestAnimationFrame = (draw) => setTimeout(draw, 500)")

    def setUp(self) -> None:
        self.folder = self.server.folder
        self.browser.complaints()

    def tearDown(self) -> None:
        self.browser.driver.get("about:blank")

    def visit(self, options: dict[str, str] | None = None) -> None:
        self.browser.visit(f"{self.server.url}/site/?{urlencode(options or {})}")

    def write(self, name: str, text: str) -> Path:
        (self.folder / name).write_text(text)
        return self.folder / name

    def expect_native_result(self, firmware: str, *options: str) -> None:
        """The page's run must end as `bigboard run` does with these options."""
        subprocess.run([BIGBOARD, "run", firmware, *options, "--report", "native.json",
                        "--dac-csv", "native.csv"], cwd=self.folder, check=True,
                       stdout=subprocess.DEVNULL, stdin=subprocess.DEVNULL)
        report = (self.folder / "native.json").read_bytes()
        words = (self.folder / "native.csv").read_bytes()
        self.assertGreater(len({row.split(b",")[-1] for row in words.splitlines()}), 100)
        self.assertEqual(self.browser.take_report(), json.loads(report))
        self.browser.click_element("a[download='report.json']")
        self.assertEqual(self.browser.take_download("report.json"), report)
        self.browser.click_element("a[download='words.csv']")
        self.assertTrue(self.browser.take_download("words.csv") == words)

    def test_a_link_and_then_an_opened_elf_give_the_native_report_and_dac_words(self) -> None:
        shutil.copy(FIRMWARE / "birdsong.hex", self.folder / "lab one.hex")
        self.write("wiring.yaml", "parts: {lamp: {type: led, pin: RB7}}\n")
        self.visit({"firmware": "../lab one.hex", "board": "/wiring.yaml", "send": r"0.1s:b011\r",
                    "for": "0.3s", "dac-csv": "words.csv"})
        self.expect_native_result("lab one.hex", "--board", "wiring.yaml", "--for", "0.3s",
                                  "--send", r"0.1s:b011\r")

        self.browser.choose_file(Path(shutil.copy(FIRMWARE / "cricket.elf", self.folder)))
        self.expect_native_result("cricket.elf", "--board", "wiring.yaml", "--for", "0.3s")
        self.assertEqual(self.browser.complaints(), [])

    def test_swoop_reaches_the_audio_output_at_its_pitch_and_the_cardinal_sings(self) -> None:
        self.visit()
        self.browser.click_element("#close-start")
        self.browser.wait_until("bigboard.sound.isPlaying && spy.blocks.length")
        self.browser.click("WAV")
        self.browser.click("Swoop")
        self.browser.wait_for_line("done")

        def whole_swoop() -> list[float] | None:
            # A busy computer leaves gaps, which are exact zeros. No sample is lost in them.
            samples = list(itertools.dropwhile(lambda sample: abs(sample) < 1e-3,
                                               filter(None, self.browser.heard())))
            return samples if len(samples) > 0.128 * RATE else None

        crossings = rising_crossings(wait_for(whole_swoop))
        # From the end of the attack to the start of the decay, ten periods at a time.
        steady = [time for time in crossings if 0.023 < time < 0.107][::10]
        self.assertGreater(len(steady), 15)
        for start, end in itertools.pairwise(steady):
            self.assertAlmostEqual(10 / (end - start) / swoop_hertz((start + end) / 2), 1,
                                   delta=0.005)

        self.browser.click("WAV")
        self.write("sound.wav", "").write_bytes(self.browser.take_download("sound-1.wav"))
        with wave.open(str(self.folder / "sound.wav")) as sound:
            self.assertEqual((sound.getframerate(), sound.getnchannels()), (RATE, 2))
            self.assertGreater(max(memoryview(sound.readframes(10**7)).cast("h")), 8000)

        self.visit()
        self.browser.click_element("#hear")
        self.browser.wait_for_line("playing cardinal")
        self.assertEqual(self.browser.complaints(), [])

    def test_a_click_on_the_trace_shows_the_source_and_steps_back(self) -> None:
        self.visit({"firmware": "cricket"})
        self.browser.wait_until("bigboard.bench.seconds() > 0.3")
        self.browser.click("graticule")
        for landmark in ("This line made the point that you clicked.", "source", "frame 0"):
            self.browser.centre_of(landmark)
        self.browser.click("Over back")
        self.browser.centre_of("Halted.")
        self.browser.click("To the present")
        self.assertEqual(self.browser.complaints(), [])

    def test_bad_files_get_their_messages_and_the_page_runs_on(self) -> None:
        self.visit({"firmware": "missing.hex", "for": "1ms"})
        self.assertIn("404", self.browser.wait_for_error("missing.hex"))
        self.browser.click("Open…")
        self.browser.click_element("[data-program=birdsong]")
        self.browser.wait_for_line("birdsong ready")
        for name, text, words in (("bad.hex", ":020000041D00DE\n", "bad.hex:1"),
                                  ("bad.yaml", "parts:\n  x: {type: lantern}\n", "bad.yaml:2"),
                                  ("bad.song", "nonsense\n", "bad.song:1"),
                                  ("main.c", "main() {}\n", "main.c: this page has no compiler")):
            self.browser.drop_file(self.write(name, text))
            self.browser.wait_for_error(words)
        self.browser.click("Chirp")
        self.browser.wait_for_line("playing chirp")
        self.assertEqual(self.browser.evaluate("spy.logged"), [], "a report of nothing")

    def test_a_dropped_file_is_loaded_again_when_it_is_rebuilt(self) -> None:
        self.visit()
        self.browser.drop_file(Path(shutil.copy(FIRMWARE / "cricket.hex", self.folder / "my.hex")))
        self.browser.wait_for_line("cricket ready")
        (self.folder / "my.hex").unlink()
        shutil.copy(FIRMWARE / "concert.hex", self.folder / "my.hex")
        self.browser.wait_for_line("concert ready")

    def test_the_page_follows_a_server_through_errors_and_rebuilds(self) -> None:
        def publish(program: str | None, error: str) -> None:
            load = {"id": program, "files": [{"path": "/lab/lab.hex", "url": f"/{program}.hex"}],
                    "warnings": [], "options": {"firmware": "/lab/lab.hex"}}
            state = {"name": "Lab.X", "building": False, "error": error, "sources": [],
                     "load": program and load}
            self.write("state.new", json.dumps(state)).replace(self.folder / "state.json")

        publish(None, "main.c:1: error: first")
        self.visit({"watch": "/state.json"})
        self.browser.wait_for_error("main.c:1: error: first")
        for program, error in (("cricket", ""), ("concert", "main.c:2: error: later")):
            shutil.copy(FIRMWARE / f"{program}.hex", self.folder)
            publish(program, error)
            self.browser.wait_for_line(f"{program} ready")
            self.browser.wait_until("document.querySelector('#error').textContent === arguments[0]",
                                    error)

    def test_touch_keys_and_paste_work_on_a_dense_screen_and_settings_last(self) -> None:
        self.addCleanup(self.browser.resize, 1024, 600)
        self.browser.resize(1024, 600, 1.25)
        self.visit({"firmware": "birdsong"})
        self.browser.tap("Serial")
        self.browser.tap("serial entry")
        self.browser.type("$rate 4x" + Keys.BACKSPACE)
        self.browser.evaluate("""(() => {
            const clipboardData = new DataTransfer();
            clipboardData.setData('text/plain', '0000');
            document.dispatchEvent(new ClipboardEvent('paste', {clipboardData}));
        })()""")
        self.browser.type(Keys.ENTER)
        self.browser.wait_for_line("mode play, 0 recorded, rate 40000 Hz")

        self.browser.tap("Export")
        self.browser.tap("The whole window (PNG)")
        self.assertEqual(png_size(self.browser.take_download("window-1.png")), (1280, 750))

        stored = "localStorage.getItem('bigboard/bench.yaml')"
        self.browser.tap("Mute")
        self.assertIn("muted: true", self.browser.evaluate(stored))
        self.visit({"firmware": "birdsong"})
        self.browser.tap("Mute")
        self.assertIn("muted: false", self.browser.evaluate(stored))

    def test_a_worker_fits_a_recording(self) -> None:
        self.visit({"firmware": "birdsong"})
        self.browser.click("Halt")
        # At this rate, the recording must be resampled.
        with wave.open(str(self.folder / "whistle.wav"), "wb") as sound:
            sound.setparams((1, 2, 44_100, 0, "NONE", ""))
            for index in range(13_230):
                level = 8000 if 4410 < index < 8820 else 0
                sound.writeframes(struct.pack(
                    "<h", round(level * math.sin(2 * math.pi * 3000 * index / 44_100))))
        self.browser.drop_file(self.folder / "whistle.wav")
        self.browser.click("Save song")
        song = self.browser.take_download("whistle-1.song").decode()
        # A point has its time, pitch and level, and may have harmonics. Take the loudest sine.
        sines = re.findall(r"^[\d.]+ (\d+) ([\d.]+)$", song, re.MULTILINE)
        _, pitch = max((float(level), float(hertz)) for hertz, level in sines)
        self.assertAlmostEqual(pitch, 3000, delta=15)

    def test_a_course_page_on_another_site_can_embed_a_run(self) -> None:
        self.write("course.html", f'<iframe src="{self.server.url}/site/?firmware=cricket&for=10ms"'
                                  ' width="900" height="500"></iframe>')
        self.browser.driver.get(self.server.url.replace("127.0.0.1", "localhost") + "/course.html")
        self.browser.driver.switch_to.frame(0)
        self.browser.wait_until("document.querySelector('#result:not([hidden])')")
        self.assertEqual(self.browser.evaluate("document.title"), "cricket – Bigboard")

    def test_a_browser_is_told_what_it_lacks(self) -> None:
        for removal, words in (("delete WebAssembly.Tag", "exception handling"),
                               ("HTMLCanvasElement.prototype.getContext = () => null", "WebGL 2")):
            script = self.browser.before_each_page(removal)
            self.browser.driver.get(f"{self.server.url}/site/")
            self.browser.devtools("Page.removeScriptToEvaluateOnNewDocument", **script)
            self.assertIn(words, self.browser.wait_until(
                "document.querySelector('#failure-text').innerText"))
