#include <gmock/gmock.h>

#include "sim/birds/song/song_file.hpp"
#include "sim/birds/syrinx/melody.hpp"
#include "tests/sim/birds/syrinx/sounds.hpp"
#include "tests/support/scratch.hpp"

namespace bigboard::syrinx {
namespace {

/// Two notes, the second 12 dB softer, in hiss and a rumble that is louder than either.
Recording garden(double rate) {
  std::vector<float> samples(std::lround(rate));
  add_sweep(samples, 0.2, 0.3, 2000, 3500, 0.2, rate);
  add_sweep(samples, 0.6, 0.8, 3000, 1500, 0.05, rate);
  add_sweep(samples, 0, 1, 40, 40, 0.3, rate);
  return Recording({rate, with_noise(samples, 0.005)});
}

TEST(Recording, FindsSyllablesInNoiseAtAnyRate) {
  for (const double rate : {8000, 44'100, 48'000, 96'000}) {
    const Recording recording = garden(rate);
    EXPECT_EQ(recording.samples().size(), sample_rate);
    ASSERT_EQ(recording.syllables().size(), 2) << rate;
    // A frame reaches 7 ms each way.
    EXPECT_NEAR(frame_seconds(recording.syllables()[0].first), 0.2, 0.007);
    EXPECT_NEAR(frame_seconds(recording.syllables()[1].end - 1), 0.8, 0.007);
    EXPECT_NEAR(recording.amplitudes()[50], 0.2, 0.005);
    EXPECT_NEAR(recording.amplitudes()[140], 0.05, 0.005);
  }
}

TEST(Recording, ASongWithNoPauseIsNotItsOwnBackground) {
  for (const double later_amplitude : {0.05, 0.5}) {
    std::vector<float> samples(sample_rate);
    add_sweep(samples, 0, 0.5, 3000, 3000, 0.05);
    add_sweep(samples, 0.5, 1, 3000, 3000, later_amplitude);
    const Recording recording({sample_rate, with_noise(samples, 0.01)});
    EXPECT_EQ(recording.syllables().size(), 1);
    EXPECT_NEAR(recording.amplitudes()[50], 0.05, 0.005);
  }
}

TEST(Recording, RefusesWhatHoldsNoSong) {
  const auto error_for = [](Sound sound) {
    return test::error_of([&] { [[maybe_unused]] const Recording recording(sound); });
  };
  const std::vector<float> silence(9000);
  EXPECT_THAT(error_for({44'100, silence}), testing::HasSubstr("is silent"));
  EXPECT_THAT(error_for({44'100, std::vector(9000, 0.5F)}), testing::HasSubstr("is silent"));
  EXPECT_THAT(error_for({44'100, with_noise(silence, 2e-5)}), testing::HasSubstr("is silent"));
  EXPECT_THAT(error_for({1000, {1, -1}}), testing::HasSubstr("lasts 0.002 s"));
  EXPECT_THAT(error_for({1, silence}), testing::HasSubstr("lasts 9000 s"));
}

TEST(Melody, FollowsPitchAndLoudnessAndMakesASongOfTheSameLength) {
  const Recording recording = garden(44'100);
  const std::vector<song::Breakpoint> melody =
      track_melody(recording, recording.amplitudes().size());
  ASSERT_EQ(melody.size(), 501);
  EXPECT_EQ(melody[50].level, 0);
  EXPECT_NEAR(melody[125].hertz, 2750, 5);
  EXPECT_NEAR(melody[125].level, 1, 0.03);
  EXPECT_NEAR(melody[350].hertz, 2250, 5);
  EXPECT_NEAR(melody[350].level, 0.25, 0.03);
  EXPECT_DOUBLE_EQ(to_seconds(song::parse(song::write("garden", melody), "song").duration), 1);
}

}  // namespace
}  // namespace bigboard::syrinx
