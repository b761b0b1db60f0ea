#pragma once

#include <chrono>
#include <cstdint>
#include <limits>

namespace bigboard {

/// SYSCLK periods since power-on. Everything on the board is stamped with one.
using Cycle = std::uint64_t;
inline constexpr Cycle never = std::numeric_limits<Cycle>::max();

/// Simulated time since power-on, for what does not follow SYSCLK: sound, people, RC oscillators.
using Time = std::chrono::duration<std::int64_t, std::pico>;

constexpr double to_seconds(Time time) { return std::chrono::duration<double>(time).count(); }

constexpr Time from_seconds(double seconds) {
  return std::chrono::round<Time>(std::chrono::duration<double>(seconds));
}

}  // namespace bigboard
