#pragma once

#include <array>
#include <cstdint>

#include "sim/birds/syrinx/frames.hpp"
#include "sim/birds/syrinx/throat.hpp"

namespace bigboard::syrinx {

/// A spectrum in quarters of a decibel, with one level for each pair of bins. Small integers make
/// it quick to compare a frame with every entry of a table.
using Levels = std::array<std::int16_t, frame_bins / 2>;

Levels levels_of(const Spectrum& spectrum);
/// What a throat adds to the levels of a sound.
Levels levels_of(const Throat& throat);

/// The peaks and valleys of a spectrum, without its broad shape. No throat changes them, and they
/// tell the pitch of a stack.
class Ripple {
 public:
  explicit Ripple(const Levels& levels);

  /// Returns the correlation. It is near 0 if either spectrum is smooth.
  [[nodiscard]] float with(const Ripple& other) const;

 private:
  Levels levels_{};
  float length_ = 0;
};

/// Compares sounds with one frame of a recording, in the way that Score::timbre does.
class TimbreMatch {
 public:
  explicit TimbreMatch(const Spectrum& heard);

  /// Returns the correlation, from -1 to 1, with a sound that has passed through a throat.
  [[nodiscard]] float with(const Levels& sound, const Levels& throat) const;

  /// The same, with the best of a few throats that a bird might use for this frame, or with none.
  [[nodiscard]] float with(const Levels& sound) const;

 private:
  struct Comparison {
    float correlation;
    float peak_decibels;
  };
  [[nodiscard]] Comparison compare(const Levels& sound, const Levels& throat) const;

  Levels heights_{};
  float sum_ = 0;
  /// The length of the heights, less their mean.
  float spread_ = 0;
  std::array<Levels, 3> likely_throats_{};
};

}  // namespace bigboard::syrinx
