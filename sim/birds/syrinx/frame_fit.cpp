#include "sim/birds/syrinx/frame_fit.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "sim/birds/syrinx/heights.hpp"

namespace bigboard::syrinx {
namespace {

constexpr double lowest_pitch = 240;
constexpr double highest_harmonic = (frame_bins - 2) * bin_hertz;
constexpr std::size_t peaks_to_try = 5;
constexpr std::array rough_noises{0.0F, 0.2F, 0.45F, 0.7F};
constexpr std::array fine_noises{0.0F, 0.05F, 0.1F, 0.2F, 0.3F, 0.45F, 0.6F, 0.7F, 0.8F};
/// The level of noise in a bin is random, with a variance of 31 squared decibels. Counting a part
/// of that as error keeps the fit from using noise where harmonics do nearly as well.
constexpr float error_of_noise = 25;

constexpr float extra_weight_of_peak = 10;

/// The power between two bins.
float power_at(const Spectrum& spectrum, double hertz) {
  const double place = hertz / bin_hertz;
  const auto bin = static_cast<std::size_t>(place);
  return spectrum[bin] + static_cast<float>(place - bin) * (spectrum[bin + 1] - spectrum[bin]);
}

/// The frequency of the top of a parabola through a peak's bin and its two neighbours.
double top_of_peak(const Spectrum& power, std::size_t bin) {
  const auto level = [&](std::size_t i) { return std::log(power[i] + 1e-3); };
  const double bend = level(bin - 1) - 2 * level(bin) + level(bin + 1);
  const double shift = bend < 0 ? (level(bin - 1) - level(bin + 1)) / (2 * bend) : 0;
  return (bin + std::clamp(shift, -0.5, 0.5)) * bin_hertz;
}

/// The power at the peak of a harmonic of amplitude 1, among neighbours that are as strong.
float peak_gain(double hertz, float noise) {
  const float hiss = hiss_power(0) + hiss_power(hertz) + hiss_power(2 * hertz);
  return (1 - noise) * (1 - noise) + noise * noise * hiss;
}

}  // namespace

FrameFit::FrameFit(const Spectrum& heard)
    : floor_(std::sqrt(std::max(std::ranges::max(heard), 1e-20F) * floor_share)) {
  for (std::size_t bin = 0; bin < frame_bins; ++bin) {
    heard_[bin] = heard[bin] / (floor_ * floor_);
    heights_[bin] = height_of(heard_[bin]);
    weights_[bin] = 1 + extra_weight_of_peak * heard_[bin] * floor_share;
  }
}

std::vector<double> FrameFit::pitches_to_try(std::size_t voice, std::size_t harmonics) const {
  // How much of each peak is unexplained, and its bin.
  std::vector<std::pair<float, std::size_t>> peaks;
  Spectrum rest{};
  for (std::size_t bin = 0; bin < frame_bins; ++bin) {
    rest[bin] = above_zero(heard_[bin] - sung_[1 - voice][bin]);
  }
  for (std::size_t bin = lowest_bin; bin + 2 < frame_bins; ++bin) {
    const float excess = heights_[bin] - height_of(sung_[1 - voice][bin]);
    if (excess > 3 && rest[bin] > rest[bin - 1] && rest[bin] >= rest[bin + 1]) {
      peaks.emplace_back(-excess, bin);
    }
  }
  std::ranges::sort(peaks);
  peaks.resize(std::min(peaks.size(), peaks_to_try));

  std::vector<double> pitches;
  for (const auto& peak : peaks) {
    const double hertz = top_of_peak(rest, peak.second);
    for (std::size_t k = 1; k <= harmonics && hertz / k >= lowest_pitch; ++k) {
      const auto is_same = [&](double pitch) { return std::abs(pitch * k / hertz - 1) < 0.002; };
      if (std::ranges::none_of(pitches, is_same)) {
        pitches.push_back(hertz / k);
      }
    }
  }
  return pitches;
}

float FrameFit::error_with(std::size_t voice, const StackSpectrum& spectrum, float noise,
                           float gain) const {
  const Spectrum& other = sung_[1 - voice];
  const float tone_gain = gain * (1 - noise) * (1 - noise);
  const float hiss_gain = gain * noise * noise;
  return sum_over_bins([&](std::size_t bin) {
    const float hiss = hiss_gain * spectrum.hiss[bin];
    const float power = other[bin] + tone_gain * spectrum.tone[bin] + hiss;
    const float difference = height_of(power) - heights_[bin];
    return weights_[bin] * difference * difference + error_of_noise * hiss / (power + 1);
  });
}

FrameFit::Trial FrameFit::trial_at(std::size_t voice, std::size_t harmonics, double hertz) const {
  song::Chord chord{hertz};
  for (std::size_t k = 0; k < harmonics; ++k) {
    if (const double harmonic = (k + 1) * hertz; harmonic < highest_harmonic) {
      const float power = power_at(heard_, harmonic) - power_at(sung_[1 - voice], harmonic);
      chord.amplitudes[k] = power > 1 ? std::sqrt(power) : 0;
    }
  }
  const StackSpectrum spectrum(chord);
  Trial best{chord, std::numeric_limits<float>::infinity()};
  for (const float noise : rough_noises) {
    const float error = error_with(voice, spectrum, noise, 1 / peak_gain(hertz, noise));
    if (error < best.error) {
      best.chord.noise = noise;
      best.error = error;
    }
  }
  for (float& amplitude : best.chord.amplitudes) {
    amplitude *= floor_ / std::sqrt(peak_gain(hertz, best.chord.noise));
  }
  return best;
}

std::vector<FrameFit::Trial> FrameFit::trials(std::size_t voice, std::size_t harmonics) const {
  std::vector<Trial> all{{{}, error_with(voice, {}, 0, 0)}};
  for (const double hertz : pitches_to_try(voice, harmonics)) {
    all.push_back(trial_at(voice, harmonics, hertz));
  }
  return all;
}

void FrameFit::set(std::size_t voice, const song::Chord& chord, double glide) {
  chords_[voice] = chord;
  glides_[voice] = glide;
  for (float& amplitude : chords_[voice].amplitudes) {
    amplitude /= floor_;
  }
  const StackSpectrum spectrum(chords_[voice], glide);
  for (std::size_t bin = 0; bin < frame_bins; ++bin) {
    sung_[voice][bin] = spectrum.at(bin, chord.noise);
  }
}

float FrameFit::error() const {
  return error_with(0, StackSpectrum(chords_[0], glides_[0]), chords_[0].noise, 1);
}

song::Chord FrameFit::chord(std::size_t voice) const {
  song::Chord chord = chords_[voice];
  for (float& amplitude : chord.amplitudes) {
    amplitude *= floor_;
  }
  return chord;
}

// Each harmonic moves by the mean difference in the bins that it gives power to. A bin's weight
// grows with its height, so that the peaks, which are heard the most, keep their levels.
void FrameFit::adjust_amplitudes(std::size_t voice) {
  song::Chord& chord = chords_[voice];
  for (std::size_t k = 0; k < song::most_harmonics; ++k) {
    const double hertz = (k + 1) * chord.hertz;
    const float power = chord.amplitudes[k] * chord.amplitudes[k];
    float pull = 0;
    float weights = 0.1F;
    for (auto [bin, end] = bins_around(hertz); power > 0 && bin < end; ++bin) {
      const double distance = bin * bin_hertz - hertz;
      const float own = power * ((1 - chord.noise) * (1 - chord.noise) *
                                     tone_power(distance, (k + 1) * glides_[voice]) +
                                 chord.noise * chord.noise * hiss_power(distance));
      const float all = sung_[0][bin] + sung_[1][bin];
      const float weight = own / (all + 1) * (weights_[bin] + heights_[bin] * heights_[bin] / 200);
      pull += weight * (heights_[bin] - height_of(all));
      weights += weight;
    }
    chord.amplitudes[k] *= std::pow(10.0F, std::clamp(pull / weights, -6.0F, 6.0F) / 20);
  }
}

void FrameFit::refine(std::size_t voice) {
  song::Chord& chord = chords_[voice];
  if (chord.level() == 0) {
    return;
  }
  const StackSpectrum spectrum(chord, glides_[voice]);
  const float peak = peak_gain(chord.hertz, chord.noise);
  float least = std::numeric_limits<float>::infinity();
  for (const float noise : fine_noises) {
    const float error = error_with(voice, spectrum, noise, peak / peak_gain(chord.hertz, noise));
    if (error < least) {
      least = error;
      chord.noise = noise;
    }
  }
  for (float& amplitude : chord.amplitudes) {
    amplitude *= std::sqrt(peak / peak_gain(chord.hertz, chord.noise));
  }
  set(voice, this->chord(voice), glides_[voice]);
  adjust_amplitudes(voice);
  set(voice, this->chord(voice), glides_[voice]);
}

}  // namespace bigboard::syrinx
