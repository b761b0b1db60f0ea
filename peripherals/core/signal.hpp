#pragma once

#include <cstdint>
#include <utility>

#include "peripherals/core/time.hpp"

namespace bigboard {

inline constexpr double supply_volts = 3.3;

/// When several drivers are on one net, the strongest one sets its level.
enum class Strength : std::uint8_t {
  floating,
  /// Weaker than every other driver, so it counts only while nothing else drives the net.
  faint,
  /// A chip's own pull-up or pull-down.
  weak,
  /// A pull resistor on the board.
  resistor,
  /// An output behind a few hundred ohms.
  series,
  output,
};

/// What a wire carries from now until its driver changes it: a level, a timed run of levels, or a
/// voltage that is steady or ramps. A whole SPI or UART word is one signal, and its edges are
/// worked out only on demand.
struct Signal {
  /// The run of levels. The first step is in bit `steps - 1`.
  std::uint64_t pattern = 0;
  Cycle start = 0;
  std::uint32_t step_cycles = 0;
  std::uint8_t steps = 0;
  /// The level after the run. A signal without a run always has this level.
  bool rest = false;
  /// The run repeats without end.
  bool repeats = false;
  bool is_analog = false;
  float volts_at_start = 0;
  float volts_per_cycle = 0;
  Strength strength = Strength::floating;

  static constexpr Signal level(bool high, Strength strength = Strength::output) {
    return {.rest = high, .strength = strength};
  }
  static constexpr Signal run(Cycle start, Cycle step_cycles, std::uint64_t pattern, unsigned steps,
                              bool rest) {
    return {.pattern = pattern,
            .start = start,
            .step_cycles = static_cast<std::uint32_t>(step_cycles),
            .steps = static_cast<std::uint8_t>(steps),
            .rest = rest,
            .strength = Strength::output};
  }
  static constexpr Signal voltage(double volts, Strength strength = Strength::output) {
    return {.is_analog = true, .volts_at_start = static_cast<float>(volts), .strength = strength};
  }

  [[nodiscard]] bool is_floating() const { return strength == Strength::floating; }
  [[nodiscard]] bool is_steady() const { return steps == 0 && volts_per_cycle == 0; }
  [[nodiscard]] Cycle end() const { return start + Cycle{step_cycles} * steps; }
  /// Whether this signal overrides `other` on the same net. At equal strength low wins, because an
  /// output can sink more current than it can source.
  [[nodiscard]] bool beats(const Signal& other) const {
    return strength > other.strength || (strength == other.strength && other.rest && !rest);
  }

  /// A floating wire is neither high nor low. A voltage is high above half the supply.
  [[nodiscard]] bool is_high_at(Cycle cycle) const {
    if (!is_analog && (steps == 0 || (!repeats && cycle >= end()))) {
      return rest;
    }
    return !is_analog && cycle <= start ? (pattern >> (steps - 1) & 1U) != 0
                                        : varying_level_at(cycle);
  }
  [[nodiscard]] bool is_low_at(Cycle cycle) const { return !is_floating() && !is_high_at(cycle); }
  /// A floating wire reads 0 V.
  [[nodiscard]] double volts_at(Cycle cycle) const;
  /// Returns the first cycle after `cycle` at which the level differs, or `never`.
  [[nodiscard]] Cycle next_edge_after(Cycle cycle) const;
  /// Calls `visit(cycle)` at each rising edge after `after` and up to `until`, while it returns
  /// true.
  void for_each_rise(Cycle after, Cycle until, const auto& visit) const {
    if (is_analog || steps == 0) {
      const Cycle edge = next_edge_after(after);
      if (edge <= until && !is_high_at(after)) {
        visit(edge);
      }
      return;
    }
    const std::uint64_t first = after > start ? (after - start) / step_cycles : 0;
    if (repeats ? next_edge_after(after) == never : first >= steps) {
      return;
    }
    unsigned left = steps - 1 - first % steps;
    bool was_high = (pattern >> left & 1U) != 0;
    for (Cycle edge = start + (first + 1) * step_cycles; edge <= until; edge += step_cycles) {
      const bool has_ended = left == 0 && !repeats;
      left = (left == 0 ? steps : left) - 1;
      const bool is_high = has_ended ? rest : (pattern >> left & 1U) != 0;
      if ((!std::exchange(was_high, is_high) && is_high && !visit(edge)) || has_ended) {
        return;
      }
    }
  }

  bool operator==(const Signal&) const = default;

 private:
  [[nodiscard]] bool varying_level_at(Cycle cycle) const;
  [[nodiscard]] bool level_of_step(std::uint64_t step) const;
};

/// Returns the cycle at which a quantity crosses zero, if it is `value` at `now` and changes by
/// `per_cycle` in each cycle. Returns `never` if it is not moving towards zero.
Cycle zero_crossing(Cycle now, double value, double per_cycle);

}  // namespace bigboard
