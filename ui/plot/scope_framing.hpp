#pragma once

#include "ui/plot/scope_trace.hpp"

namespace bigboard::plot {

/// The stretches of time that are worth a look, as someone at the scope would set them.
struct Framing {
  /// The first call: its first notes with a margin, or the start of a steady sound. Where nothing
  /// swings to and fro, the whole run.
  Range call;
  /// A few periods at full loudness, or a few dozen steps of a ramp.
  Range zoom;
  /// The period of the call's lowest notes, or 0 where there is no call.
  double period = 0;
};

Framing frame_trace(const ScopeTrace& trace, double end_seconds);

}  // namespace bigboard::plot
