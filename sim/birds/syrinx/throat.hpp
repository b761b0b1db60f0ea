#pragma once

#include <algorithm>
#include <cmath>

#include "sim/birds/syrinx/air.hpp"

namespace bigboard::syrinx {

/// The cavity between the trachea and the beak. It is a Helmholtz resonator, which the bird tunes
/// by changing its volume.
struct Throat {
  double hertz = 0;
  /// The quality factor: the frequency divided by the width of the resonance. At 0 the throat has
  /// no effect.
  double quality = 0;

  bool operator==(const Throat&) const = default;

  /// The share of the power at a frequency that passes.
  [[nodiscard]] double passes(double at_hertz) const {
    const double detuning = quality > 0 ? quality * (at_hertz / hertz - hertz / at_hertz) : 0;
    return 1 / (1 + detuning * detuning);
  }
};

inline constexpr Throat lowest_throat{100, 0};
inline constexpr Throat highest_throat{12'000, 30};

/// Applies a throat to a sound at `sample_rate`: the band-pass 1 / (1 + Q (s/w + w/s)). It is a
/// state-variable filter with trapezoidal integrators, which stays stable while it is retuned.
class ThroatFilter {
 public:
  double filter(double sample, const Throat& throat) {
    // A resonance this wide changes nothing that can be heard.
    constexpr double least_quality = 0.005;
    if (throat.quality < least_quality) {
      *this = {};
      return sample;
    }
    const double gain = std::tan(std::numbers::pi * throat.hertz / sample_rate);
    const double q = throat.quality;
    // The states are scaled so that a change of Q does not change the loudness.
    const double passed = (gain * (sample - q * low_) + q * band_) / (q * (1 + gain * gain) + gain);
    band_ = 2 * passed - band_;
    low_ += 2 * gain * passed;
    return passed;
  }

 private:
  double band_ = 0;
  double low_ = 0;
};

}  // namespace bigboard::syrinx
