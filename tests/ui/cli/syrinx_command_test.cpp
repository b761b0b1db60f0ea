#include <gmock/gmock.h>

#include "sim/base/io/sound_file.hpp"
#include "sim/base/signal/tone.hpp"
#include "tests/support/scratch.hpp"

namespace bigboard {
namespace {

class SyrinxCommand : public testing::Test {
 protected:
  void SetUp() override {
    scratch.write("call.csv",
                  "time_s,pressure_pa,tension_n_per_m\n0.1,0,14\n0.11,800,14\n0.4,800,28\n"
                  "0.41,0,28\n0.5,0,28\n");
    ASSERT_EQ(syrinx("render call.csv --bird small --wav call.wav").status, 0);
  }

  test::CommandResult syrinx(const std::string& arguments) {
    return scratch.run("XDG_CACHE_HOME=$PWD/cache bigboard syrinx " + arguments);
  }

  double pitch_in(const std::string& name, double seconds) {
    const Sound sound = read_sound_file(scratch / name);
    return signal::ToneMeter(sound.rate, 0.02).at(sound.samples, seconds).hertz;
  }

  /// When it first comes to a quarter of its peak.
  double onset_in(const std::string& name) {
    const Sound sound = read_sound_file(scratch / name);
    const float loud = std::ranges::max(sound.samples) / 4;
    const auto onset =
        std::ranges::find_if(sound.samples, [&](float level) { return level > loud; });
    return (onset - sound.samples.begin()) / sound.rate;
  }

  test::Scratch scratch;
};

TEST_F(SyrinxCommand, FitsARenderedCallAndWritesEveryOutput) {
  const auto first = syrinx("fit call.wav --controls f.csv --wav f.wav --plot f.png --song f.song");
  ASSERT_EQ(first.status, 0) << first.err;
  EXPECT_THAT(first.err, testing::HasSubstr("Building the table for 'small': 100%"));
  EXPECT_THAT(first.out, testing::ContainsRegex("syllables +1\nscore +0\\.9"));
  EXPECT_THAT(scratch.read("f.png"), testing::StartsWith("\x89PNG"));
  EXPECT_THAT(scratch.read("f.song"), testing::StartsWith("bigboard-song 2\nname call\n"));
  EXPECT_THAT(first.out, testing::ContainsRegex("timbre +0\\.[89].*\nbird +small\nboard +0\\.9"));
  ASSERT_EQ(syrinx("render f.csv --wav again.wav").status, 0);
  for (const double seconds : {0.15, 0.25, 0.35}) {
    EXPECT_NEAR(pitch_in("f.wav", seconds) / pitch_in("call.wav", seconds), 1, 0.02);
    EXPECT_NEAR(pitch_in("again.wav", seconds) / pitch_in("call.wav", seconds), 1, 0.02);
  }

  ASSERT_EQ(scratch.run("bigboard run birdsong --song f.song --wav board.wav").status, 0);
  const double delay = onset_in("board.wav") - onset_in("call.wav");
  for (const double seconds : {0.15, 0.25, 0.35}) {
    EXPECT_NEAR(pitch_in("board.wav", seconds + delay) / pitch_in("call.wav", seconds), 1, 0.01);
  }

  const auto second = syrinx("fit call.wav --method paper --controls /dev/stdout");
  EXPECT_THAT(second.err, testing::StartsWith("recording"));
  EXPECT_THAT(second.out, testing::StartsWith("time_s,pressure_pa,tension_n_per_m\n0,0,"));

  // The fit finds another bird by itself, and its controls tell `render` which.
  ASSERT_EQ(syrinx("render call.csv --bird large --wav large.wav").status, 0);
  EXPECT_THAT(syrinx("fit large.wav --controls l.csv").out, testing::ContainsRegex("bird +large"));
  ASSERT_EQ(syrinx("render l.csv --wav l.wav").status, 0);
  EXPECT_NEAR(pitch_in("l.wav", 0.25) / pitch_in("large.wav", 0.25), 1, 0.02);

  const auto part = syrinx(
      "fit call.wav --bird small --from 250ms --to 0.45s --song-format 1 --song p.song --wav "
      "p.wav");
  EXPECT_THAT(part.out, testing::StartsWith("recording  0.200 s"));
  EXPECT_THAT(scratch.read("p.song"), testing::StartsWith("bigboard-song 1\n"));
  EXPECT_NEAR(pitch_in("p.wav", 0.1) / pitch_in("call.wav", 0.35), 1, 0.02);
}

TEST_F(SyrinxCommand, TurnsDownASoundThatWouldClip) {
  scratch.write("loud.csv", "time_s,pressure_pa,tension_n_per_m\n0,9000,9\n0.1,9000,9\n");
  EXPECT_THAT(syrinx("render loud.csv --wav loud.wav").out, testing::HasSubstr("turned down"));
  const auto [least, most] = std::ranges::minmax(read_sound_file(scratch / "loud.wav").samples);
  EXPECT_NEAR(std::max(-least, most), 0.99, 1e-3);
}

TEST_F(SyrinxCommand, RefusesBadInputBeforeItBuildsOrWritesAnything) {
  scratch.write("empty.wav", "");
  scratch.write("rest.csv", "time_s,pressure_pa,tension_n_per_m\n0,0,1\n1,0,1\n");
  ASSERT_EQ(syrinx("render rest.csv --wav rest.wav").out, "rest.wav: 1.000 s, silent\n");
  for (const auto& [arguments, cause] :
       {std::pair{"fit rest.wav --wav out.wav", "rest.wav: the recording is silent"},
        {"fit empty.wav --wav out.wav", "the file is empty"},
        {"fit call.csv --wav out.wav", "call.csv: cannot read it as sound"},
        {"fit call.wav --wav call.wav", "this is an input"},
        {"fit call.wav --wav out.wav --plot no/f.png", "its folder does not exist"},
        {"fit call.wav --method papr", "did you mean 'paper'?"},
        {"fit call.wav --from 2s --wav out.wav", "call.wav: the recording ends at 0.500 s"},
        {"fit call.wav --from 0.3s --to 0.2s", "--to: 0.2s is not after the start"},
        {"fit call.wav --song-format 3", "give 1 or 2"},
        {"render call.wav --wav out.wav", "no line names the three columns"},
        {"render call.csv --bird tiny --wav out.wav", "neither a built-in bird nor a file"}}) {
    const auto result = syrinx(arguments);
    EXPECT_EQ(result.status, 2) << arguments;
    EXPECT_THAT(result.err, testing::HasSubstr(cause));
  }
  EXPECT_FALSE(std::filesystem::exists(scratch / "out.wav"));
  EXPECT_FALSE(std::filesystem::exists(scratch / "cache"));
}

}  // namespace
}  // namespace bigboard
