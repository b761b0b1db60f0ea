#include "ui/window/scope/sound_analysis.hpp"

#include <gmock/gmock.h>

#include "tests/ui/window/scope/signals.hpp"
#include "ui/plot/scale.hpp"

namespace bigboard::scope {
namespace {

/// One second, with a tone of 3 kHz at half of full scale in its second half.
Recording late_tone() {
  std::vector<float> samples(48'000);
  for (std::size_t i = 24'000; i < samples.size(); ++i) {
    samples[i] = sine(3000, 0.5, 0)(i / 48'000.0);
  }
  Recording recording{.seconds = {0, 1}};
  recording.sound.add(0, samples);
  return recording;
}

TEST(SoundAnalysis, PutsAToneAtItsTimeInItsRowAndItsBin) {
  const Recording recording = late_tone();
  EXPECT_NEAR(SpectrumMeter(2048).power(recording.sound, 30'000)[3000 * 4096 / 48'000], 0.25,
              0.001);

  Spectrogram spectrogram;
  spectrogram.paint({recording, {0.4, 0.6}, true});
  const auto pixel = [&](double share, int hertz) {
    const double turns = std::lerp(spectrogram.shown().low, spectrogram.shown().high, share);
    const std::size_t row = Spectrogram::rows - 1 - hertz * 1024 / 48'000;
    const std::size_t column = std::fmod(turns, 1) * Spectrogram::columns;
    return spectrogram.pixels()[row * Spectrogram::columns + column];
  };
  EXPECT_EQ(pixel(0.47, 3000), plot::heat_colour(0));
  EXPECT_EQ(pixel(0.53, 3000), plot::heat_colour(1 - 6.02 / 80));
  EXPECT_EQ(pixel(0.53, 6000), plot::heat_colour(0));
  EXPECT_TRUE(spectrogram.paint({recording, {0.4, 0.6}, true}).empty());
}

TEST(SoundAnalysis, TheViewFreezesWithTheScopeAndTakesItsTime) {
  Recording live = recording_of(sine(1000, 1, 1), 6);
  Oscilloscope scope;
  scope.acquire(live);
  EXPECT_EQ(sound_view(scope, live).seconds.high, 6);
  scope.stop();
  play(live, sine(1000, 1, 1), 7);
  scope.acquire(live);
  EXPECT_EQ(sound_view(scope, live).seconds.high, 6);
  scope.zoom(6);
  EXPECT_EQ(sound_view(scope, live).seconds.low, scope.screen().low);
  EXPECT_NEAR(sound_view(scope, live).seconds.size(), 0.1, 1e-9);
}

}  // namespace
}  // namespace bigboard::scope
