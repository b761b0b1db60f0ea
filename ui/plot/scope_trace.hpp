#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "ui/plot/scale.hpp"

namespace bigboard::plot {

/// The signal takes this value at this time, and holds it.
struct Step {
  double seconds = 0;
  double volts = 0;
};

/// The peaks and troughs of a signal: where it turns back by more than `hysteresis` volts.
std::vector<Step> turning_points(std::span<const Step> steps, double hysteresis);

/// What a scope remembers of one channel, in 2 MB: every step from the first sound on until its
/// memory is full, and the least and greatest value over a few thousand slices of the whole run.
class ScopeTrace {
 public:
  /// Smaller swings than this are not sound: it is a few steps of the DAC.
  static constexpr double least_swing_volts = 0.004;

  ScopeTrace();

  /// Steps come in time order. Before the first the signal is at 0 V.
  void add(double seconds, double volts) {
    if (volts == volts_) {
      return;
    }
    if (seconds >= slice_end_) {
      open_slice(seconds);
    }
    volts_ = volts;
    slices_.back().include(volts);
    if (!full_) {
      capture({seconds, volts});
    }
  }

  [[nodiscard]] std::span<const Step> steps() const { return steps_; }
  /// The time over which steps() is the whole truth.
  [[nodiscard]] Range captured() const;
  /// The values that the signal takes in a stretch of time. Outside captured() the stretch is
  /// widened to whole slices.
  [[nodiscard]] Range values(Range seconds) const;

 private:
  void open_slice(double seconds);
  void capture(Step step);

  double volts_ = 0;
  std::vector<Step> steps_;
  bool full_ = false;
  std::vector<Range> slices_;
  double slice_seconds_ = 1e-6;
  double slice_end_ = 0;
};

}  // namespace bigboard::plot
