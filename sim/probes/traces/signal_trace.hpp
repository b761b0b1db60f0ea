#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "sim/base/signal/range.hpp"
#include "sim/probes/traces/track.hpp"

namespace bigboard::traces {

using signal::Point;
using signal::Range;

inline constexpr double logic_high_volts = 3.3;

/// What a signal does from `start` until the next piece: a level, a ramp, or a run of logic levels
/// and then a level. A serial word is one piece, whatever its number of edges.
struct Piece {
  static constexpr std::uint32_t endless = UINT32_MAX;

  double start = 0;
  float level = 0;
  /// For a run, the length of a step in seconds. For a ramp, its slope in volts a second.
  float pace = 0;
  /// The run's levels from the top bit down, over and over.
  std::uint32_t pattern = 0;
  std::uint32_t steps = 0;
};

/// A straight stretch of a signal.
struct Segment {
  double start;
  double end;
  double first;
  double last;
};

/// The exact record of one signal, for the window's oscilloscope. Nothing is sampled, so nothing
/// aliases.
class SignalTrace {
 public:
  /// Pieces come in time order.
  void add(const Piece& piece);
  void keep(Range seconds);
  /// Forgets the pieces that start after this time, so that others can follow.
  void cut(double seconds);

  [[nodiscard]] bool empty() const { return pieces_.empty(); }
  [[nodiscard]] double begins() const { return pieces_[0].start; }

  // Each of these leaves out the time before the first piece.

  /// Visits the segments in order, cut to `seconds`, for as long as `visit` returns true.
  void walk(Range seconds, const std::function<bool(const Segment&)>& visit) const;
  [[nodiscard]] std::optional<double> value_at(double seconds) const;
  /// The least and the greatest value.
  [[nodiscard]] Range extent(Range seconds) const;
  /// When the signal first passes `level` in the given direction.
  [[nodiscard]] std::optional<double> first_edge(Range seconds, double level, bool rising) const;
  /// The corners of the curve, as seconds and values, or nothing if there are more than `most`.
  /// Steps are slopes of `slew` volts a second, unless that is 0.
  [[nodiscard]] std::optional<std::vector<Point>> outline(Range seconds, double slew,
                                                          std::size_t most) const;

 private:
  /// The extent of a few dozen pieces, so that a long stretch need not be read piece by piece.
  struct Summary {
    double start = 0;
    double end = 0;
    Range values;
  };

  [[nodiscard]] Range time_of(std::size_t index, Range within) const;
  [[nodiscard]] Range extent_of_pieces(Range seconds) const;

  Track<Piece> pieces_;
  Track<Summary> summaries_;
  Summary open_summary_;
  unsigned summarised_ = 0;
};

}  // namespace bigboard::traces
