#include "sim/birds/syrinx/recording.hpp"

#include <algorithm>
#include <cmath>
#include <soxr.h>
#include <utility>

#include "sim/base/io/error.hpp"
#include "sim/birds/syrinx/background.hpp"
#include "sim/birds/syrinx/control_path.hpp"

namespace bigboard::syrinx {
namespace {

constexpr double shortest_song_seconds = 0.02;
/// This is -80 dB, or a few steps of a 16-bit file, which is what dither leaves in silence.
constexpr float faintest_song = 1e-4F;
/// Frames 45 dB below the loudest are silence.
constexpr float faintest_share = 0.0056F;
/// Frames overlap, so any real sound appears in at least this many.
constexpr std::size_t shortest_syllable = 3;
/// A syllable needs one frame above the first salience, and lasts while its frames are above the
/// second. Noise has a salience of about 3.
constexpr float plain_salience = 50;
constexpr float least_salience = 10;

std::vector<float> at_sample_rate(Sound sound) {
  const double seconds = sound.samples.size() / sound.rate;
  if (!(seconds >= shortest_song_seconds && seconds <= longest_song_seconds)) {
    throw UserError("the recording lasts {:g} s, but must last from {} s to an hour", seconds,
                    shortest_song_seconds);
  }
  // A file of floating-point samples may be on any scale, and powers of them must not overflow.
  const auto [least, most] = std::ranges::minmax(sound.samples);
  if (std::max(-least, most) > 2) {
    keep_within_full_scale(sound.samples);
  }
  if (sound.rate == sample_rate) {
    return std::move(sound.samples);
  }
  // Remove any DC offset. The resampler would make it ring at both ends, which sounds like a click.
  double sum = 0;
  for (const float sample : sound.samples) {
    sum += sample;
  }
  const auto offset = static_cast<float>(sum / sound.samples.size());
  for (float& sample : sound.samples) {
    sample -= offset;
  }
  return resampled(sound);
}

Spectrum above(const Spectrum& background, Spectrum spectrum) {
  // Subtract twice the mean noise, because the noise in one bin varies widely.
  std::ranges::transform(spectrum, background, spectrum.begin(), [](float power, float noise) {
    return std::max(0.0F, power - 2 * noise);
  });
  return spectrum;
}

/// Returns how far a frame stands out from the background. Each bin is compared separately, so that
/// a gust of low rumble has little weight.
float salience_of(const Spectrum& background, const Spectrum& spectrum) {
  // Bins that a low sample rate or a codec has emptied hold only rounding errors.
  const float least_noise = std::max(1e-5F * std::ranges::max(background), 1e-20F);
  // Noise alone seldom passes six times its mean in a bin, and then not by much.
  float excess = 0;
  for (std::size_t bin = lowest_bin; bin < frame_bins; ++bin) {
    excess += std::max(0.0F, spectrum[bin] / std::max(background[bin], least_noise) - 6);
  }
  return excess;
}

}  // namespace

std::vector<float> resampled(const Sound& sound) {
  const double seconds = sound.samples.size() / sound.rate;
  std::vector<float> samples(std::lround(seconds * sample_rate));
  if (const soxr_error_t error = soxr_oneshot(sound.rate, sample_rate, 1, sound.samples.data(),
                                              sound.samples.size(), nullptr, samples.data(),
                                              samples.size(), nullptr, nullptr, nullptr, nullptr)) {
    throw UserError("cannot convert from {} Hz: {}", sound.rate, error);
  }
  return samples;
}

Recording::Recording(Sound sound, const Progress& progress)
    : samples_(at_sample_rate(std::move(sound))), background_(estimate_background(samples_)) {
  find_syllables(measure_frames(progress));
  loudest_frame_ = std::ranges::max_element(amplitudes_) - amplitudes_.begin();
  if (amplitudes_[loudest_frame_] < faintest_song) {
    throw UserError(
        "the recording is silent: nothing from 230 Hz to 12 kHz stands out from its "
        "background and reaches -80 dB");
  }
}

Recording Recording::read(const std::filesystem::path& path, const Excerpt& excerpt,
                          const Progress& progress) {
  RecordedSound recorded = read_recording(path, excerpt, longest_song_seconds);
  Recording recording =
      at_place(path.string(), [&] { return Recording(std::move(recorded.sound), progress); });
  recording.warnings_ = std::move(recorded.warnings);
  return recording;
}

std::vector<std::size_t> Recording::some_loud_frames(std::size_t most) const {
  std::vector<std::size_t> loud;
  for (std::size_t frame = 0; frame < amplitudes_.size(); ++frame) {
    if (amplitudes_[frame] >= 0.1F * amplitudes_[loudest_frame_]) {
      loud.push_back(frame);
    }
  }
  std::vector<std::size_t> some(std::min(loud.size() / 2 + 1, most));
  for (std::size_t i = 0; i < some.size(); ++i) {
    some[i] = loud[i * loud.size() / some.size()];
  }
  return some;
}

Spectrum Recording::song_around(std::size_t sample, signal::SpectrumAnalyzer& analyzer) const {
  return above(background_, fitted_band(analyzer.power(samples_, sample)));
}

std::vector<float> Recording::measure_frames(const Progress& progress) {
  signal::SpectrumAnalyzer analyzer = frame_analyzer();
  // The last frame is at or past the last sample.
  amplitudes_.resize((samples_.size() + frame_hop - 1) / frame_hop + 1);
  std::vector<float> saliences(amplitudes_.size());
  for (std::size_t frame = 0; frame < amplitudes_.size(); ++frame) {
    const Spectrum spectrum = fitted_band(analyzer.power(samples_, frame * frame_hop));
    amplitudes_[frame] = amplitude_of(above(background_, spectrum));
    saliences[frame] = salience_of(background_, spectrum);
    report(progress, (frame + 1.0) / amplitudes_.size());
  }
  return saliences;
}

void Recording::find_syllables(std::span<const float> saliences) {
  const float faintest = faintest_share * std::ranges::max(amplitudes_);
  std::vector<float> kept(amplitudes_.size());
  std::size_t first = 0;
  for (std::size_t frame = 0; frame <= kept.size(); ++frame) {
    if (frame < kept.size() && amplitudes_[frame] > faintest && saliences[frame] > least_salience) {
      continue;
    }
    const std::size_t length = frame - first;
    if (length >= shortest_syllable &&
        std::ranges::max(saliences.subspan(first, length)) > plain_salience) {
      syllables_.push_back({first, frame});
      std::copy_n(&amplitudes_[first], length, &kept[first]);
    }
    first = frame + 1;
  }
  amplitudes_ = std::move(kept);
}

}  // namespace bigboard::syrinx
