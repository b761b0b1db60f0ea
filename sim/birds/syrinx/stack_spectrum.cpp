#include "sim/birds/syrinx/stack_spectrum.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "sim/birds/song/song_file.hpp"

namespace bigboard::syrinx {
namespace {

constexpr double window_seconds = double{stack_window} / sample_rate;
constexpr double noise_rate = song::board_rate / song::noise_samples;
/// The noise is 40 dB down at this distance.
constexpr double noise_reach = 0.8 * noise_rate;

/// The width and the height of a harmonic's peak. The peak of a Hann window is close to a Gaussian.
/// A glide makes it wider and lower.
struct Peak {
  explicit Peak(double glide) {
    const double steady = 0.58 / window_seconds;
    width = std::hypot(steady, 0.141 * window_seconds * glide);
    height = steady / width;
  }

  [[nodiscard]] float at(double hertz) const {
    const auto distance = static_cast<float>(hertz / width);
    return std::abs(distance) < 5 ? static_cast<float>(height) * std::exp(-distance * distance / 2)
                                  : 0;
  }

  double width;
  double height;
};

/// The spectrum of a quadratic B-spline is the sixth power of a sinc. There is an entry for each
/// eighth of a bin.
const std::vector<float>& hiss_table() {
  static const std::vector<float> table = [] {
    std::vector<float> powers(static_cast<std::size_t>(8 * (noise_reach / bin_hertz + 2)));
    for (std::size_t i = 0; i < powers.size(); ++i) {
      const double angle = std::numbers::pi * (i + 0.5) * bin_hertz / 8 / noise_rate;
      powers[i] = 1.5 / window_seconds / noise_rate * std::pow(std::sin(angle) / angle, 6);
    }
    return powers;
  }();
  return table;
}

std::pair<std::size_t, std::size_t> bins_within(double hertz, double reach) {
  const auto bin_of = [](double place) {
    return static_cast<std::size_t>(
        std::clamp<double>(place / bin_hertz + 1, lowest_bin, frame_bins));
  };
  return {bin_of(hertz - reach), bin_of(hertz + reach)};
}

}  // namespace

float tone_power(double hertz, double glide) { return Peak(glide).at(hertz); }

float hiss_power(double hertz) {
  const auto index = static_cast<std::size_t>(std::abs(hertz) * (8 / bin_hertz));
  return index < hiss_table().size() ? hiss_table()[index] : 0;
}

std::pair<std::size_t, std::size_t> bins_around(double hertz) {
  return bins_within(hertz, noise_reach);
}

StackSpectrum::StackSpectrum(const song::Chord& chord, double glide) {
  const std::vector<float>& table = hiss_table();
  for (std::size_t k = 0; k < song::most_harmonics; ++k) {
    const float power = chord.amplitudes[k] * chord.amplitudes[k];
    if (power == 0) {
      continue;
    }
    const double hertz = (k + 1) * chord.hertz;
    const Peak peak((k + 1) * glide);
    for (auto [bin, end] = bins_within(hertz, 4.5 * peak.width); bin < end; ++bin) {
      tone[bin] += power * peak.at(bin * bin_hertz - hertz);
    }
    const auto centre = static_cast<int>(8 * hertz / bin_hertz);
    for (auto [bin, end] = bins_around(hertz); bin < end; ++bin) {
      hiss[bin] += power * table[std::abs(8 * static_cast<int>(bin) - centre)];
    }
  }
}

}  // namespace bigboard::syrinx
