#include <gmock/gmock.h>

#include "sim/base/io/text.hpp"
#include "tests/support/assembler.hpp"
#include "tests/ui/window/gui/window_fixture.hpp"
#include "ui/window/gui/panels/concert_calls.hpp"

namespace bigboard::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

class WindowTest : public WindowFixture {
 protected:
  /// How many divisions of the graticule's height the pixels of probe 1's colour span.
  double divisions_of_trace() {
    const ImRect graticule = user->place_of("graticule");
    const Picture picture = user->application.photograph();
    scope::Range rows;
    for (int y = graticule.Min.y; y < graticule.Max.y; ++y) {
      for (int x = graticule.Min.x + 1; x < graticule.Max.x; ++x) {
        if (gui::rgb(picture.at(x, y)) == gui::colour::probes[0]) {
          rows.include(y);
        }
      }
    }
    return rows.size() / graticule.GetHeight() * scope::divisions_up;
  }

  void expect_tft_at_scale(int scale) {
    user->wait_until([&] { return user->bench.is_over(); });
    const ImRect place = user->place_of("TFT");
    const Picture window = user->application.photograph();
    user->bench.finish([](const Report&) {});
    const Picture tft = read_png(home / "tft.png");
    ASSERT_GT(std::set(tft.pixels.begin(), tft.pixels.end()).size(), 4);
    ASSERT_EQ(place.GetWidth(), scale * tft.width);
    int different = 0;
    for (int y = 0; y < scale * tft.height; ++y) {
      for (int x = 0; x < scale * tft.width; ++x) {
        different += window.at(place.Min.x + x, place.Min.y + y) != tft.at(x / scale, y / scale);
      }
    }
    EXPECT_EQ(different, 0);
  }
};

TEST_F(WindowTest, ClickSwoopAndTheTraceAppears) {
  open_when_ready("birdsong");
  user->wait_for_time(0.1);
  EXPECT_EQ(divisions_of_trace(), 0);
  user->click("Swoop");
  wait_for_line("playing swoop");
  user->run_for(0.2);
  EXPECT_GT(divisions_of_trace(), 1.8) << "it last triggered 0.48 V above the middle";

  user->click("Frame the last sound");
  EXPECT_EQ(user->bench.scope.knobs.seconds_per_division, 20e-3);
  user->click("Save spectrogram");
  EXPECT_EQ(read_png(home / "spectrogram-1.png").width, 1200);
  user->click("Autoset");
  EXPECT_THAT(1 / user->bench.scope.measurements(0).period.value(),
              testing::AllOf(testing::Gt(1740), testing::Lt(2000)));
  user->type("c");
  wait_for_line("playing chirp");
}

TEST_F(WindowTest, TriggersOnAKnownSignalMeasuresItAndSavesIt) {
  open(
      {.firmware = "birdsong",
       .board = home.write("board.yaml",
                           "format: 1\nsources:\n"
                           "  tone: {pin: RB7, square: 2500Hz, amplitude: 0.5V, offset: 1.5V}\n")});
  scope::Oscilloscope& scope = user->bench.scope;
  user->click("Probe 1 source");
  user->click("RB7");
  user->scroll("graticule", -1);
  user->click("Single");
  user->wait_until([&] { return !scope.is_running(); });
  EXPECT_EQ(scope.knobs.seconds_per_division, 200e-6);
  const scope::SignalTrace& trace = scope.shown().lines[0].trace;
  EXPECT_EQ(trace.value_at(scope.screen().middle() - 1e-9), 1);
  EXPECT_EQ(trace.value_at(scope.screen().middle() + 1e-9), 2);
  const scope::Measurements found = scope.measurements(0);
  EXPECT_NEAR(found.period.value(), 400e-6, 25e-9);
  EXPECT_NEAR(found.duty.value(), 0.5, 1e-4);
  EXPECT_NEAR(found.rms, std::sqrt((1 + 4) / 2.0), 1e-4);
  EXPECT_NEAR(divisions_of_trace(), 1 / 0.5, 0.05);

  const float division = user->place_of("graticule").GetWidth() / scope::divisions_across;
  user->drag("graticule", {division, 0});
  EXPECT_NEAR(scope.knobs.position, 1, 0.02);

  user->click("Save");
  user->click("CSV");
  EXPECT_THAT(home.read("scope-1.csv"), testing::StartsWith("time_s,RB7_volts,DACB_volts\n"));
  user->click("Save");
  user->click("PNG");
  EXPECT_EQ(read_png(home / "scope-1.png").width, 1200) << "as that of --scope";
}

TEST_F(WindowTest, TheTftIsThatOfTheFileOnASmallScreen) {
  open({.firmware = "birdsong", .length = "0.6s", .tft = "tft.png"});
  expect_tft_at_scale(1);
}

TEST_F(WindowTest, TheTftIsThatOfTheFileTwiceOverOnALargeScreen) {
  open({.firmware = "birdsong", .length = "0.6s", .tft = "tft.png"}, 1920, 1080);
  expect_tft_at_scale(2);
}

TEST_F(WindowTest, TheKeypadThePotentiometerTheConsoleAndResetReachTheFirmware) {
  open_when_ready("board-test");
  user->click("#");
  wait_for_line("key #");
  user->drag("pot", {200, 0});
  user->run_for(0.2);
  user->click("Serial");
  user->click("serial entry");
  user->type("$status\n");
  EXPECT_THAT(wait_for_line("time "), HasSubstr("adc 1023"));
  user->click("Clear");
  user->click("Reset");
  wait_for_line("board-test ready");
}

TEST_F(WindowTest, AddedPartsGetTheirControls) {
  const std::string board = home.write("b.yaml", R"(
    parts:
      led: none
      keypad: none
      pot: none
      go: {type: button, pin: RB7, pressed: high}
      lamp: {type: led, pin: RB7})");
  open({.firmware = "birdsong", .board = board});
  const auto lamp_reads = [this](double value) {
    return user->bench.board.readings() == std::map<std::string, double>{{"lamp", value}};
  };
  user->wait_until([&] { return lamp_reads(0); });
  user->hold("go", {0.5F, 0.5F}, [&] { return lamp_reads(1); });
  user->wait_until([&] { return lamp_reads(0); });
  EXPECT_GT(user->place_of("lamp").GetWidth(), 0);
}

TEST_F(WindowTest, TheBareBoardRuns) {
  open({.firmware = "birdsong", .board = "bare"});
  wait_for_line("birdsong ready");
  EXPECT_FALSE(user->bench.board.display());
  EXPECT_THAT(user->bench.board.setup().outputs, testing::ElementsAre("CVREF"));
}

TEST_F(WindowTest, RecordsTheSoundAndOpensASongAndOtherFirmware) {
  open_when_ready("birdsong");
  user->click("WAV");
  user->application.open(source_folder() / "firmware/apps/birdsong/songs/oriole.song");
  wait_for_line("playing");
  user->run_for(0.3);
  user->click("WAV");
  EXPECT_GT(std::ranges::max(read_sound_file(home / "sound-1.wav").samples), 0.2);

  const float knobs_top = user->place_of("Autoset").Min.y;
  user->application.open(home.write("bad.song", "nonsense\n"));
  user->place_of("Dismiss");
  EXPECT_EQ(user->place_of("Autoset").Min.y, knobs_top);
  EXPECT_THAT(user->bench.messages.error, HasSubstr("bad.song:1"));
  user->click("Open…");
  user->click("cricket");
  wait_for_line("cricket ready");
  user->drag("##temperature", {200, 0});
  wait_for_line("syllables", "temperature 50 C");
}

TEST_F(WindowTest, OpensAWiringFileAndKeepsItThroughABrokenOne) {
  open_when_ready("birdsong");
  const auto has_lamp = [this] { return user->bench.board.readings().contains("lamp"); };
  user->application.open(home.write("lamp.YAML", "parts: {lamp: {type: led, pin: RB7}}\n"));
  user->wait_until(has_lamp);
  user->application.open(home.write("bad.yml", "parts:\n  lamp: {type: lantern}\n"));
  EXPECT_THAT(user->bench.messages.error, HasSubstr("bad.yml:2"));
  user->application.open("cricket");
  wait_for_line("cricket ready");
  EXPECT_TRUE(has_lamp());
  home.write("lamp.YAML", "parts: {}\n");
  user->wait_until([&] { return !has_lamp(); });

  user->click("Export");
  user->click("The report, with timing and findings (JSON)");
  EXPECT_THAT(home.read("report-1.json"), HasSubstr("cricket"));
  user->click("Export");
  user->click("The whole window (PNG)");
  EXPECT_EQ(user->place_of("window").GetWidth(), 1280);
  EXPECT_EQ(read_png(home / "window-1.png").width, 1280);
}

TEST_F(WindowTest, ConcertIsHeardOnThePiezoAndItsCallsCanBeRedesigned) {
  open_when_ready("concert");
  EXPECT_EQ(user->bench.speaker.output(), "piezo");
  user->bench.serial.send("$list\r");
  for (std::size_t i = 0; i < gui::concert_calls.size(); ++i) {
    EXPECT_THAT(wait_for_line(fmt::format("call {} ", i + 1)),
                testing::EndsWith(gui::concert_calls[i]));
  }
  user->click("Sine by DAC");
  wait_for_line("output dac");
  EXPECT_EQ(user->bench.speaker.output(), "A");

  user->click("Designer");
  user->click("##call");
  user->click("raven");
  std::string expected = wait_for_line("raven 1 from");
  expected.replace(expected.find("chromatic"), 9, "linear");
  user->click("##law");
  user->click("linear");
  user->click("Play");
  wait_for_line("playing raven");
  EXPECT_THAT(user->bench.serial.from_board.lines(), Contains(expected));
}

TEST_F(WindowTest, ASwitchTurnsTheSanitizerOn) {
  const Scratch scratch;
  open({.firmware = compile(scratch, R"(
    int main(void) { volatile int unset; LATB = unset; for (;;) __asm__ volatile("wait"); })")});
  const auto findings = [&] { return user->bench.board.status().report.findings; };
  user->click("Findings");
  user->click("Sanitize");

  user->wait_until([&] { return !findings().empty(); });
  EXPECT_EQ(findings().at(0).finding.kind->id, "unset-value");
}

TEST_F(WindowTest, OneClickFindsTheWiringThatAFindingAsksFor) {
  const Scratch scratch;
  open({.firmware = compile(scratch, R"(
    int main(void) {
      RPB9R = 2; U2BRG = 86; U2STA = 0x400; U2MODE = 0x8008;
      for (const char* next = "on RB9\r\n"; *next; ++next) U2TXREG = *next;
      for (;;) __asm__ volatile("wait");
    })")});
  user->click("Findings");
  user->click("Find the wiring");
  EXPECT_EQ(wait_for_line("on "), "on RB9");
  EXPECT_EQ(user->bench.board.setup().wiring.cable()->pin("tx").net, "RB9");
  user->wait_until([&] { return !user->bench.board.status().report.warnings.empty(); });
  EXPECT_THAT(user->bench.board.status().report.warnings, Contains(HasSubstr("serial: {tx: RB9}")));
}

}  // namespace
}  // namespace bigboard::test
