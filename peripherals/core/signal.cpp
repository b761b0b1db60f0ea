#include "peripherals/core/signal.hpp"

#include <algorithm>

namespace bigboard {
namespace {

constexpr double logic_threshold = static_cast<float>(supply_volts / 2);

}  // namespace

bool Signal::level_of_step(std::uint64_t step) const {
  if (repeats) {
    step %= steps;
  }
  return step < steps ? (pattern >> (steps - 1 - step) & 1U) != 0 : rest;
}

bool Signal::varying_level_at(Cycle cycle) const {
  if (is_analog) {
    return volts_at(cycle) > logic_threshold;
  }
  return level_of_step((cycle - start) / step_cycles);
}

double Signal::volts_at(Cycle cycle) const {
  if (is_analog) {
    return volts_at_start + volts_per_cycle * static_cast<double>(std::max(cycle, start) - start);
  }
  return is_high_at(cycle) ? supply_volts : 0;
}

Cycle Signal::next_edge_after(Cycle cycle) const {
  if (is_analog) {
    return zero_crossing(cycle, volts_at(cycle) - logic_threshold, volts_per_cycle);
  }
  if (steps == 0 || (!repeats && cycle >= end())) {
    return never;
  }
  const std::uint64_t first = (std::max(cycle, start) - start) / step_cycles;
  const bool present = level_of_step(first);
  for (std::uint64_t step = first + 1; step <= first + steps; ++step) {
    if (level_of_step(step) != present) {
      return start + step * step_cycles;
    }
  }
  return never;
}

Cycle zero_crossing(Cycle now, double value, double per_cycle) {
  constexpr double furthest = 1e15;
  if (per_cycle == 0 || (value > 0) == (per_cycle > 0) || -value / per_cycle > furthest) {
    return never;
  }
  return now + static_cast<Cycle>(-value / per_cycle) + 1;
}

}  // namespace bigboard
