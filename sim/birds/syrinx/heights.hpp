#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <span>

#include "sim/birds/syrinx/frames.hpp"

namespace bigboard::syrinx {

// The ear hears a weak harmonic beside a strong one, so timbres are compared in decibels. The
// height of a bin is its level above a floor, which lies this far below the frame's peak.
inline constexpr float highest_height = 40;
inline constexpr float floor_share = 1e-4F;

/// Ten times the logarithm of a positive number, to 0.02. Unlike std::log10, a compiler can apply
/// it to several numbers at once.
inline float quick_decibels(float power) {
  std::int32_t bits = 0;
  std::memcpy(&bits, &power, sizeof bits);
  const float octaves = static_cast<float>(bits) * 0x1p-23F - 127;
  const float fraction = static_cast<float>(bits & 0x7F'FFFF) * 0x1p-23F;
  return 3.0103F * (octaves + 0.3466F * fraction * (1 - fraction));
}

/// Returns the greater of `value` and 0, without a branch.
inline float above_zero(float value) { return (value + std::abs(value)) / 2; }

/// The height of a bin whose power is `power` times the floor's.
inline float height_of(float power) { return above_zero(quick_decibels(power + 1e-3F)); }

/// Adds up `term(bin)` in eight sums side by side, which a compiler can keep in vector registers.
template <typename Term>
float sum_over_bins(const Term& term) {
  std::array<float, 8> sums{};
  for (std::size_t bin = 0; bin < frame_bins; bin += sums.size()) {
    for (std::size_t i = 0; i < sums.size(); ++i) {
      sums[i] += term(bin + i);
    }
  }
  return ((sums[0] + sums[1]) + (sums[2] + sums[3])) + ((sums[4] + sums[5]) + (sums[6] + sums[7]));
}

}  // namespace bigboard::syrinx
