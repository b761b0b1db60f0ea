#pragma once

#include <optional>

#include "ui/window/scope/traces.hpp"

// Finds the parts of a trace that are worth showing. `seconds` is the time that has been recorded.
namespace bigboard::scope {

/// The shortest silence that separates two sounds.
inline constexpr double silence_seconds = 0.02;

/// Finds the latest short stretch in which the signal has a large share of its greatest swing.
std::optional<Range> latest_activity(const SignalTrace& trace, Range seconds);

/// Finds the last sound, from the start of its attack to the end of its decay. A single step or
/// click is no sound.
std::optional<Range> last_sound(const SignalTrace& trace, Range seconds);

}  // namespace bigboard::scope
