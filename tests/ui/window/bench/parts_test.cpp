#include <gmock/gmock.h>

#include "tests/support/scratch.hpp"
#include "ui/window/bench/bench.hpp"

namespace bigboard::bench {
namespace {

using namespace std::string_view_literals;
using testing::ElementsAre;

std::deque<std::string> screen_after(std::string_view bytes) {
  Terminal terminal;
  for (const char byte : bytes) {
    terminal.write({&byte, 1});
  }
  return terminal.lines();
}

TEST(Terminal, EndsALineAtCrOrLfOrAPairOfThemAndPassesOverNul) {
  EXPECT_THAT(screen_after("a\rb\nc\r\0\nd\n\re\r\rf\0g"sv),
              ElementsAre("a", "b", "c", "d", "e", "", "fg"));
}

TEST(Terminal, FollowsCursorAndEraseCodesAndHidesTheRest) {
  EXPECT_THAT(screen_after("old\rtext\x1b[2J\x1b[H\x1b[1;31mred\x1b[0m\x1b(B"),
              ElementsAre("red", ""));
  EXPECT_THAT(screen_after("\x1b[02;03HTime=10\x1b[2D9\x1b[K"), ElementsAre("", "  Time=9"));
  EXPECT_THAT(screen_after("ab\bc\td\xff\x07"), ElementsAre("ac      d?"));
}

TEST(Terminal, StaysWithinItsSizeWhateverItIsSent) {
  Terminal terminal;
  for (int round = 0; round < 3000; ++round) {
    terminal.write("\x1b[99999;99999H\x1b[9999B\t\tx\r\x1b[9999A");
  }
  EXPECT_EQ(terminal.lines().size(), Terminal::most_lines);
  EXPECT_EQ(std::ranges::max(terminal.lines(), {}, &std::string::size).size(), 17);
}

TEST(Settings, ComeBackAsSavedAndABadOneNamesItsLine) {
  const test::Scratch scratch;
  const auto path = scratch / "new/bench.yaml";
  EXPECT_EQ(Settings::load(path), Settings());
  const Settings changed{1500, 900, 120, 40, 5, true, "Jo's: #1 (hw:0,0)"};
  changed.save(path);
  EXPECT_EQ(Settings::load(path), changed);
  scratch.write(path,
                "\xEF\xBB\xBF"
                "format: 1\r\nvolume: 101\r\n");
  EXPECT_THAT(test::error_of([&] { Settings::load(path); }), testing::HasSubstr("bench.yaml:2"));
}

/// The simulated seconds granted in ten of the wall's, while a device takes `device_rate` frames
/// a second.
double seconds_granted(double speed, unsigned device_rate) {
  audio::Mixer mixer;
  SoundPacer pacer(mixer);
  pacer.set_speed(speed);
  std::vector<audio::Frame> block(device_rate / 100);
  double total = 0;
  for (int tick = 0; tick <= 1000; ++tick) {
    if (!block.empty()) {
      mixer.fill(block);
    }
    while (const double seconds = pacer.grant(tick / 100.0)) {
      total += seconds;
      mixer.board.write(std::vector<audio::Frame>(std::lround(seconds * audio::rate)));
    }
  }
  return total;
}

TEST(SoundPacer, FollowsTheDevicesClockOrElseTheWalls) {
  EXPECT_NEAR(seconds_granted(1, 47'000), 10 * 47.0 / 48 + 0.020, 0.004);
  EXPECT_NEAR(seconds_granted(1, 49'000), 10 * 49.0 / 48 + 0.020, 0.004);
  EXPECT_NEAR(seconds_granted(1, 0), 10, 0.004);
  EXPECT_NEAR(seconds_granted(0.01, 48'000), 0.1, 0.0001);
  EXPECT_EQ(seconds_granted(0, 48'000), 0);
  EXPECT_LT(seconds_granted(1, 200'000), 11.3);
}

TEST(SoundPacer, GoesOnByTheWallWhenTheDeviceIsUnplugged) {
  audio::Mixer mixer;
  SoundPacer pacer(mixer);
  mixer.fill({});
  mixer.board.write(std::vector<audio::Frame>(pacer.lead_frames()));
  EXPECT_EQ(pacer.grant(0), 0);
  EXPECT_EQ(pacer.grant(0.4), 0);
  EXPECT_GT(pacer.grant(0.6), 0);
  EXPECT_FALSE(pacer.is_audible());
}

TEST(CallLengths, WidensItsBinsAndKeepsEveryCount) {
  CallLengths lengths;
  for (const Cycle cycles : {10, 11, 63, 255}) {
    lengths.count(cycles);
  }
  EXPECT_EQ(lengths.cycles_per_bin, 4);
  EXPECT_EQ(lengths.bins[2], 2);
  EXPECT_EQ(lengths.bins[15], 1);
  EXPECT_EQ(lengths.bins[63], 1);
}

TEST(Messages, APlaceIsASourceFileAndALine) {
  EXPECT_EQ(place_in_message("lab: one/main.c:93: error: x"), (SourceLine{"lab: one/main.c", 93}));
  EXPECT_EQ(place_in_message("  C:\\Lab\\DAC.H:7:2: warning"), (SourceLine{"C:\\Lab\\DAC.H", 7}));
  EXPECT_EQ(place_in_message("main.c does not build:"), std::nullopt);
  EXPECT_EQ(place_in_message("bad.song:1: no such word"), std::nullopt);
}

TEST(SoundPacer, RunsFurtherAheadAfterAGap) {
  audio::Mixer mixer;
  const SoundPacer pacer(mixer);
  EXPECT_EQ(pacer.lead_frames(), 960);
  std::vector<audio::Frame> block(960);
  mixer.board.write(block);
  mixer.fill(block);
  mixer.fill(block);
  EXPECT_EQ(pacer.lead_frames(), 1440);
}

}  // namespace
}  // namespace bigboard::bench
