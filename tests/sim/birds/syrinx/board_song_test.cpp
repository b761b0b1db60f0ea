#include "sim/birds/syrinx/board_song.hpp"

#include <gmock/gmock.h>

#include "sim/base/signal/tone.hpp"
#include "sim/birds/song/song_file.hpp"
#include "tests/sim/birds/syrinx/sounds.hpp"

namespace bigboard::syrinx {
namespace {

signal::Tone tone_near(std::span<const float> sound, double seconds, double hertz) {
  return signal::ToneMeter(sample_rate, 0.02).at(sound, seconds, {hertz - 150, hertz + 150});
}

TEST(BoardSong, SingsEachHarmonicOfAStackWithAWeakFundamental) {
  std::vector<float> samples(sample_rate * 4 / 10);
  add_stack(samples, 0.1, 0.3, 640, 700);
  const Recording recording({sample_rate, with_noise(samples, 3e-4)});
  const BoardSong song = song_of(recording, "finch");
  const double gain = tone_near(song.sound, 0.2, 4 * 670).amplitude / stack_amplitude(4);
  for (int k = 1; k <= 10; ++k) {
    const signal::Tone tone = tone_near(song.sound, 0.2, k * 670);
    EXPECT_NEAR(tone.hertz / (k * 670), 1, 0.005) << k;
    // Two harmonics may each be rounded by half a step of 3 dB.
    EXPECT_NEAR(20 * std::log10(tone.amplitude / gain / stack_amplitude(k)), 0, 3) << k;
  }
  EXPECT_GT(song.score.timbre, 0.9);
  EXPECT_LT(song_of(recording, "finch", 1).score.timbre, 0.6);
  EXPECT_THAT(song.warnings, testing::IsEmpty());
}

TEST(BoardSong, AWhistleStaysPureAndTwoThatCrossAreBothSung) {
  std::vector<float> samples(sample_rate * 7 / 10);
  add_sweep(samples, 0.05, 0.25, 4000, 4000, 0.3);
  add_sweep(samples, 0.35, 0.65, 2000, 5000, 0.3);
  add_sweep(samples, 0.35, 0.65, 6100, 3100, 0.15);
  const BoardSong song = song_of(Recording({sample_rate, with_noise(samples, 3e-4)}), "thrush");
  const signal::Tone whistle = tone_near(song.sound, 0.15, 4000);
  EXPECT_NEAR(whistle.hertz, 4000, 10);
  EXPECT_NEAR(rms_of(between(song.sound, 0.14, 0.16)) * std::sqrt(2) / whistle.amplitude, 1, 0.01);
  for (const auto& [seconds, rising, falling] : {std::tuple{0.4, 2500, 5600}, {0.62, 4700, 3400}}) {
    const signal::Tone louder = tone_near(song.sound, seconds, rising);
    const signal::Tone softer = tone_near(song.sound, seconds, falling);
    EXPECT_NEAR(louder.hertz, rising, 30);
    EXPECT_NEAR(softer.hertz, falling, 30);
    EXPECT_NEAR(softer.amplitude / louder.amplitude, 0.5, 0.12);
  }
}

// Under the sanitizers this would take a minute, and the other tests reach the same code.
#ifndef __SANITIZE_ADDRESS__
TEST(BoardSong, FifteenBusySecondsFitAndLoadSoonAndThePausesAreSilent) {
  std::vector<float> samples(15 * sample_rate);
  for (int i = 0; i < 100; ++i) {
    add_stack(samples, 0.15 * i + 0.04, 0.15 * i + 0.15, 500 + 7 * i, 1100 - 4 * i);
    add_sweep(samples, 0.15 * i + 0.04, 0.15 * i + 0.15, 7000, 3000, i % 2 * 0.1);
  }
  const Recording recording({sample_rate, with_noise(samples, 0.003)});
  for (const unsigned format : {1, 2}) {
    const BoardSong song = song_of(recording, "busy", format);
    const song::Upload upload = song::parse(song.text, "");
    EXPECT_NEAR(to_seconds(upload.duration), 15, 0.005);
    EXPECT_LT(upload.serial_bytes.size() * 10 / 115'200.0, 5);
    EXPECT_GT(song.score.timbre, format == 2 ? 0.8 : 0.3);
    for (int i = 0; i < 100; ++i) {
      // The resampler rings a little.
      ASSERT_LT(rms_of(between(song.sound, 0.15 * i + 0.013, 0.15 * i + 0.027)), 1e-6) << i;
    }
  }
}
#endif

TEST(BoardSong, SaysWhereItEndsIfThereAreTooManySyllables) {
  std::vector<float> samples(13 * sample_rate);
  for (int i = 0; i < 260; ++i) {
    add_sweep(samples, 0.05 * i + 0.02, 0.05 * i + 0.03, 3000, 3000, 0.3);
  }
  const BoardSong song = song_of(Recording({sample_rate, with_noise(samples, 1e-3)}), "trill", 1);
  EXPECT_THAT(song.warnings, testing::Contains(testing::HasSubstr("only the first 12.5 s")));
}

}  // namespace
}  // namespace bigboard::syrinx
