#pragma once

#include <span>
#include <string>
#include <string_view>

namespace bigboard::song {

/// Pitch and loudness change linearly from one breakpoint to the next.
struct Breakpoint {
  double seconds;
  /// Where the level is 0, the pitch may be unknown: give 0 or NaN.
  double hertz;
  /// The loudness, from 0 to 1.
  double level;
};

/// The lines with which a song file begins, and a blank line.
std::string first_lines(unsigned format, std::string_view name);

/// Returns the text of a song file of format 1 that follows `breakpoints`. They must be in order of
/// time, and there can be any number of them.
///
/// It keeps the fewest breakpoints that stay within 0.25% of the pitch and 1% of full loudness. If
/// the board has no room for that many, it keeps the most important ones. Silence stays silent. A
/// song that starts or ends loud gets a short ramp there. Throws UserError if the song is silent,
/// or has more than 333 sounds.
std::string write(std::string_view name, std::span<const Breakpoint> breakpoints);

}  // namespace bigboard::song
