#pragma once

#include <cstddef>
#include <span>

#include "sim/birds/syrinx/progress.hpp"

namespace bigboard::syrinx {

/// How alike two sounds are, by two measures that are 1 for the same sound. Each is a mean over the
/// frames of the first sound that are within 20 dB of its loudest. They compare whole spectra,
/// including the background.
struct Score {
  /// The paper's equation 7, which the strongest partial decides.
  double likeness = 0;
  /// The same measure for frames that are paired at random. It is what the right notes at the
  /// wrong time would score.
  double shuffled = 0;
  std::size_t frames = 0;
  /// The correlation of the spectra from 0.3 to 10 kHz, in decibels down to 40 below their peaks.
  /// Weak harmonics and noise count in it too.
  double timbre = 0;
  double shuffled_timbre = 0;

  /// Whether the frames match no better than frames paired at random do. A steady sound matches at
  /// any time, so a close match is never taken for chance.
  [[nodiscard]] bool is_chance() const;
};

/// What to tell the user when Score::is_chance().
inline constexpr const char* chance_warning =
    "the fit is no better than chance; the recording may be mostly noise, or many birds at once";

/// Both sounds must be at `sample_rate`.
Score score(std::span<const float> recording, std::span<const float> resynthesis,
            const Progress& progress = {});

}  // namespace bigboard::syrinx
