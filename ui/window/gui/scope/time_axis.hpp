#pragma once

#include "ui/window/gui/panel.hpp"
#include "ui/window/scope/recording.hpp"

namespace bigboard::gui {

using scope::Range;

/// Maps the time that the scope shows to the window, for the traces and the lanes alike.
struct TimeAxis {
  Range seconds;
  /// The part of the shown time that has been recorded.
  Range recorded;
  float left;
  float width;

  [[nodiscard]] float x(double time) const {
    // The result is limited, because far off the screen a float is too coarse to keep the slope of
    // a line.
    return left + std::clamp((time - seconds.low) / seconds.size(), -50.0, 50.0) * width;
  }
  [[nodiscard]] double seconds_at(float x) const {
    return seconds.low + (x - left) / width * seconds.size();
  }
  /// The recorded time under a column of pixels, counted from the left.
  [[nodiscard]] Range column(int index) const {
    const double each = seconds.size() / width;
    return {std::max(recorded.low, seconds.low + index * each),
            std::min(recorded.high, seconds.low + (index + 1) * each)};
  }
};

/// Draws a signal with `values` from the bottom of `place` to its top: as a line where its steps
/// can be told apart, and else as its envelope. `slew` is as for SignalTrace::outline().
/// `period` is that of the signal, or 0.
void draw_trace(const scope::SignalTrace& trace, const TimeAxis& axis, ImRect place, Range values,
                ImU32 ink, double slew = 0, double period = 0);

/// Draws an upright line through `place`, if that time is on the axis.
void draw_time_mark(const TimeAxis& axis, double seconds, ImRect place, ImU32 ink);
/// Marks the board's own moment while it is halted or in the past.
void draw_board_time(const Bench& bench, const TimeAxis& axis, ImRect place);

}  // namespace bigboard::gui
