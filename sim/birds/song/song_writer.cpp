#include "sim/birds/song/song_writer.hpp"

#include <algorithm>
#include <cmath>
#include <queue>
#include <set>
#include <vector>

#include "sim/base/io/error.hpp"

extern "C" {
#include "synth/song_reader.h"
}

namespace bigboard::song {
namespace {

constexpr double pitch_tolerance = 0.0025;
constexpr double level_tolerance = 0.01;
/// An error of pitch has less weight below this level, and none in silence.
constexpr double clearly_audible = 0.1;
/// This is below half of both usual sample rates.
constexpr double highest_hertz = 19'000;
/// Times are written in tenths of a millisecond.
constexpr double ticks_per_second = 1e4;
constexpr long shortest_ticks = SONG_SHORTEST_STEP / 100;
constexpr long longest_ticks = SONG_LONGEST_STEP / 100;
constexpr long ramp_ticks = 30;

struct Knot {
  long tick;
  double hertz;
  double level;
};

/// A silent knot takes the pitch of the sound beside it, so that the pitch stays constant during a
/// fade.
void fill_in_pitch(std::vector<Knot>& knots) {
  for (std::size_t i = knots.size() - 1; i > 0; --i) {
    if (knots[i - 1].hertz == 0) {
      const bool ends_sound = i > 1 && knots[i - 2].level > 0;
      knots[i - 1].hertz = ends_sound ? knots[i - 2].hertz : knots[i].hertz;
    }
  }
  for (std::size_t i = 1; i < knots.size(); ++i) {
    knots[i].hertz = knots[i].hertz == 0 ? knots[i - 1].hertz : knots[i].hertz;
  }
}

/// Returns knots that are in range and far enough apart, with silence at both ends.
std::vector<Knot> playable_knots(std::span<const Breakpoint> breakpoints) {
  std::vector<Knot> knots;
  for (const Breakpoint& point : breakpoints) {
    const long tick = std::lround(point.seconds * ticks_per_second);
    if (!std::isfinite(point.seconds) ||
        (!knots.empty() && tick - knots.back().tick < shortest_ticks)) {
      continue;
    }
    const bool has_pitch = point.hertz >= 1;
    knots.push_back({tick, has_pitch ? std::min(point.hertz, highest_hertz) : 0,
                     has_pitch && point.level > 0 ? std::min(point.level, 1.0) : 0});
  }
  if (std::ranges::none_of(knots, [](const Knot& knot) { return knot.level > 0; })) {
    throw UserError("there is no sound to make a song of");
  }
  if (knots.front().level > 0) {
    knots.insert(knots.begin(), {knots.front().tick - ramp_ticks, knots.front().hertz, 0});
  }
  if (knots.back().level > 0) {
    knots.push_back({knots.back().tick + ramp_ticks, knots.back().hertz, 0});
  }
  fill_in_pitch(knots);
  return knots;
}

/// The knots between two kept knots, and the one that is furthest from a straight line between
/// those two.
struct Segment {
  std::size_t first;
  std::size_t last;
  std::size_t worst = 0;
  /// The error at the worst knot, as a multiple of the tolerance.
  double error = 0;

  bool operator<(const Segment& other) const { return error < other.error; }
};

Segment measure(const std::vector<Knot>& knots, std::size_t first, std::size_t last) {
  Segment segment{first, last};
  const Knot& from = knots[first];
  const Knot& to = knots[last];
  for (std::size_t i = first + 1; i < last; ++i) {
    const Knot& knot = knots[i];
    const double share = static_cast<double>(knot.tick - from.tick) / (to.tick - from.tick);
    const double level = std::lerp(from.level, to.level, share);
    const double off_pitch = std::abs(std::lerp(from.hertz, to.hertz, share) / knot.hertz - 1);
    const double audibility = std::min(std::max(level, knot.level) / clearly_audible, 1.0);
    const double error = std::max(off_pitch * audibility / pitch_tolerance,
                                  std::abs(level - knot.level) / level_tolerance);
    if (error > segment.error) {
      segment.error = error;
      segment.worst = i;
    }
  }
  // A sound between two silences gets a knot before any other sound gets more.
  if (from.level == 0 && to.level == 0 && segment.error > 0) {
    segment.error += 1 / level_tolerance + 1 / pitch_tolerance;
  }
  return segment;
}

/// These knots are always kept, because a line drawn past one would hum through a pause.
std::set<std::size_t> ends_of_silences(const std::vector<Knot>& knots) {
  std::set<std::size_t> ends{0, knots.size() - 1};
  for (std::size_t i = 1; i + 1 < knots.size(); ++i) {
    if (knots[i].level == 0 && (knots[i - 1].level > 0 || knots[i + 1].level > 0)) {
      ends.insert(i);
    }
  }
  return ends;
}

/// Chooses knots by the Ramer-Douglas-Peucker method. It takes the largest error first, so that it
/// can stop at any number of knots.
std::set<std::size_t> choose(const std::vector<Knot>& knots, std::size_t most) {
  std::set<std::size_t> kept = ends_of_silences(knots);
  if (kept.size() > most * 2 / 3) {
    throw UserError("the sound has too many syllables to make a song of");
  }
  std::priority_queue<Segment> segments;
  for (auto last = std::next(kept.begin()); last != kept.end(); ++last) {
    segments.push(measure(knots, *std::prev(last), *last));
  }
  while (kept.size() < most && segments.top().error > 1) {
    const Segment segment = segments.top();
    segments.pop();
    kept.insert(segment.worst);
    segments.push(measure(knots, segment.first, segment.worst));
    segments.push(measure(knots, segment.worst, segment.last));
  }
  return kept;
}

std::string point_line(long ticks, double hertz, double level) {
  return fmt::format("point {:6.1f}ms {:7.1f}Hz {:5.1f}%\n", ticks * 1e3 / ticks_per_second, hertz,
                     level * 100);
}

/// Returns one line, or several if the time between the knots is too long for one step.
std::string lines_between(const Knot& from, const Knot& to) {
  const long ticks = to.tick - from.tick;
  const long parts = (ticks + longest_ticks - 1) / longest_ticks;
  std::string lines;
  for (long part = 1; part <= parts; ++part) {
    const double share = static_cast<double>(part) / parts;
    lines +=
        point_line(ticks * part / parts - ticks * (part - 1) / parts,
                   std::lerp(from.hertz, to.hertz, share), std::lerp(from.level, to.level, share));
  }
  return lines;
}

}  // namespace

std::string first_lines(unsigned format, std::string_view name) {
  std::string plain(name.substr(0, SONG_LONGEST_NAME));
  std::ranges::replace_if(
      plain, [](char c) { return c < ' ' || c > '~' || c == '#'; }, '_');
  return fmt::format("{} {}\n{}\n", SONG_FORMAT_NAME, format,
                     plain.empty() ? "" : "name " + plain + "\n");
}

std::string write(std::string_view name, std::span<const Breakpoint> breakpoints) {
  const std::vector<Knot> knots = playable_knots(breakpoints);
  const std::size_t splits = (knots.back().tick - knots.front().tick) / longest_ticks;
  if (splits > SONG_MOST_STEPS / 2) {
    throw UserError("the sound is too long to make a song of");
  }
  std::string text = first_lines(1, name) + point_line(0, knots.front().hertz, 0);
  std::size_t previous = 0;
  for (const std::size_t index : choose(knots, SONG_MOST_STEPS - splits)) {
    text += lines_between(knots[previous], knots[index]);
    previous = index;
  }
  return text;
}

}  // namespace bigboard::song
