#include "sim/probes/traces/signal_trace.hpp"

#include <cmath>

namespace bigboard::traces {
namespace {

constexpr unsigned pieces_per_summary = 64;
constexpr unsigned pattern_bits = 32;

double level_of_step(const Piece& piece, std::uint64_t step) {
  const bool high = (piece.pattern << step % pattern_bits >> (pattern_bits - 1)) != 0;
  return high ? static_cast<float>(logic_high_volts) : 0;
}

/// Returns false as soon as `visit` does.
template <typename Visit>
bool walk_piece(const Piece& piece, Range seconds, const Visit& visit) {
  if (piece.steps == 0) {
    const auto at = [&](double time) { return piece.level + piece.pace * (time - piece.start); };
    return visit(Segment{seconds.low, seconds.high, at(seconds.low), at(seconds.high)});
  }
  double start = seconds.low;
  for (auto step = static_cast<std::uint64_t>((start - piece.start) / piece.pace);
       step < piece.steps || piece.steps == Piece::endless; ++step) {
    const double step_end = piece.start + static_cast<double>(step + 1) * piece.pace;
    const double end = std::clamp(step_end, start, seconds.high);
    const double level = level_of_step(piece, step);
    if (!visit(Segment{start, end, level, level})) {
      return false;
    }
    if (end >= seconds.high) {
      return true;
    }
    start = end;
  }
  return visit(Segment{start, seconds.high, piece.level, piece.level});
}

Range extent_of_piece(const Piece& piece, Range seconds) {
  Range values;
  walk_piece(piece, seconds, [&](const Segment& segment) {
    values.include(segment.first);
    values.include(segment.last);
    return values.size() == 0;  // a run has only two levels
  });
  return values;
}

}  // namespace

void SignalTrace::add(const Piece& piece) {
  if (empty()) {
    open_summary_.start = piece.start;
  } else {
    const Piece& last = pieces_.back();
    if (piece.pace == 0 && last.pace == 0 && piece.level == last.level) {
      return;
    }
    open_summary_.values.include(extent_of_piece(last, {last.start, piece.start}));
    if (++summarised_ % pieces_per_summary == 0) {
      open_summary_.end = piece.start;
      summaries_.add(open_summary_);
      open_summary_ = {.start = piece.start};
    }
  }
  pieces_.add(piece);
}

void SignalTrace::keep(Range seconds) {
  pieces_.keep(seconds.low, seconds.high);
  summaries_.keep(seconds.low, seconds.high);
}

void SignalTrace::cut(double seconds) {
  pieces_.truncate(pieces_.count_until(seconds));
  if (empty()) {
    *this = {};
    return;
  }
  // The summary that was under way at the last piece is opened again.
  const double last_start = pieces_.back().start;
  std::size_t closed = summaries_.count_until(last_start);
  closed -= closed != 0 && summaries_[closed - 1].end > last_start ? 1 : 0;
  summaries_.truncate(closed);
  const double start = closed != 0 ? summaries_.back().end : begins();
  open_summary_ = {.start = start, .values = extent_of_pieces({start, last_start})};
}

Range SignalTrace::time_of(std::size_t index, Range within) const {
  const double end = index + 1 < pieces_.size() ? pieces_[index + 1].start : within.high;
  return {std::max(pieces_[index].start, within.low), std::min(end, within.high)};
}

void SignalTrace::walk(Range seconds, const std::function<bool(const Segment&)>& visit) const {
  for (std::size_t i = pieces_.index_at(seconds.low); i < pieces_.size(); ++i) {
    const Range time = time_of(i, seconds);
    if (time.empty() || !walk_piece(pieces_[i], time, visit)) {
      return;
    }
  }
}

std::optional<double> SignalTrace::value_at(double seconds) const {
  const Range values = extent_of_pieces({seconds, seconds});
  return values.empty() ? std::nullopt : std::optional(values.low);
}

Range SignalTrace::extent_of_pieces(Range seconds) const {
  Range values;
  for (std::size_t i = pieces_.index_at(seconds.low); i < pieces_.size(); ++i) {
    const Range time = time_of(i, seconds);
    if (time.empty()) {
      break;
    }
    values.include(extent_of_piece(pieces_[i], time));
  }
  return values;
}

Range SignalTrace::extent(Range seconds) const {
  Range values;
  Range covered;
  for (std::size_t i = summaries_.count_until(seconds.low);
       i < summaries_.size() && summaries_[i].end <= seconds.high; ++i) {
    values.include(summaries_[i].values);
    covered.include({summaries_[i].start, summaries_[i].end});
  }
  if (covered.empty()) {
    return extent_of_pieces(seconds);
  }
  values.include(extent_of_pieces({seconds.low, covered.low}));
  values.include(extent_of_pieces({covered.high, seconds.high}));
  return values;
}

std::optional<double> SignalTrace::first_edge(Range seconds, double level, bool rising) const {
  const Range values = extent(seconds);
  if (level < values.low || level > values.high) {
    return std::nullopt;
  }
  const auto is_past = [&](double value) { return rising ? value >= level : value <= level; };
  std::optional<double> edge;
  bool was_past = true;
  walk(seconds, [&](const Segment& segment) {
    if (!was_past && is_past(segment.first)) {
      edge = segment.start;
    } else if (!is_past(segment.first) && is_past(segment.last)) {
      edge = std::lerp(segment.start, segment.end,
                       (level - segment.first) / (segment.last - segment.first));
    }
    was_past = is_past(segment.last);
    return !edge;
  });
  return edge;
}

std::optional<std::vector<Point>> SignalTrace::outline(Range seconds, double slew,
                                                       std::size_t most) const {
  // A slope that began before the left edge may still be under way there.
  const double lead = slew > 0 ? logic_high_volts / slew : 0;
  std::vector<Point> points;
  walk({seconds.low - lead, seconds.high}, [&](const Segment& segment) {
    const double from = points.empty() ? segment.first : points.back().y;
    const double settles = segment.start + (slew > 0 ? std::abs(segment.first - from) / slew : 0);
    if (settles > segment.end) {
      const double moved = slew * (segment.end - segment.start);
      points.push_back({segment.end, from + std::copysign(moved, segment.first - from)});
      return points.size() <= most;
    }
    if (points.empty() || from != segment.first) {
      points.push_back({settles, segment.first});
    }
    points.push_back({segment.end, segment.last});
    return points.size() <= most;
  });
  return points.size() <= most ? std::optional(std::move(points)) : std::nullopt;
}

}  // namespace bigboard::traces
