#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "peripherals/pic32/chip_tables.hpp"
#include "sim/board/simulation/simulation.hpp"

namespace bigboard {

struct CycleStatistics {
  std::uint64_t count = 0;
  Cycle min = 0;
  Cycle max = 0;
  Cycle total = 0;

  void add(Cycle cycles) {
    min = count++ == 0 ? cycles : std::min(min, cycles);
    max = std::max(max, cycles);
    total += cycles;
  }
  [[nodiscard]] double mean() const { return count != 0 ? static_cast<double>(total) / count : 0; }
};

/// One vector's figures. docs/reference.md defines them.
struct HandlerTiming {
  unsigned vector = 0;
  std::optional<std::string> handler;
  std::uint64_t calls = 0;
  /// The source's period at the latest call.
  std::optional<Cycle> period;
  CycleStatistics cycles;
  CycleStatistics self;
  CycleStatistics latency;
  Cycle worst_at_cycle = 0;
  /// The cycles and the period of the call that used the largest share of its period. That is the
  /// longest call, unless the period varies.
  Cycle tightest_cycles = 0;
  Cycle tightest_period = 0;
  std::uint64_t overruns = 0;
  std::uint64_t lost = 0;

  [[nodiscard]] std::string_view name() const { return pic32::vector_name(vector); }
};

struct HandlerCall {
  unsigned vector;
  Cycle entered;
  Cycle returned;
  bool overran;
};

/// Measures the duration of every interrupt call, and its latency from its source's event.
///
/// Delays during start-up are not counted. A source's events count only once it is enabled and has
/// been able to interrupt.
class InterruptTiming {
 public:
  /// Only seven priorities can nest. If more calls seem open, some have left without an ERET.
  static constexpr std::size_t most_open_calls = 16;

  explicit InterruptTiming(Simulation& simulation);

  /// Returns the figures of each vector that has been entered. A call in progress counts if it is
  /// already the longest.
  [[nodiscard]] std::vector<HandlerTiming> handlers() const;
  /// One vector's figures, without the time of a call under way.
  [[nodiscard]] const HandlerTiming& finished_calls(unsigned vector) const {
    return sources_[vector].timing;
  }
  /// The total cycles of a vector's handler so far, not counting nested handlers.
  [[nodiscard]] Cycle self_cycles(unsigned vector) const;
  /// Returns the address of the handler's function, or of its vector if there are no symbols.
  /// Returns `std::nullopt` before the first call.
  [[nodiscard]] std::optional<std::uint32_t> handler_address(unsigned vector) const {
    return sources_[vector].handler_address;
  }
  /// The share of all cycles so far that went to handlers.
  [[nodiscard]] double load() const;

  Hook<const HandlerCall&> call_finished;

  void serialize(Archive& archive) { archive(sources_, raised_, enables_, started_, open_calls_); }

 private:
  struct Source {
    HandlerTiming timing;
    std::optional<std::uint32_t> handler_address;
    /// The latency of a call whose event came during start-up. It is reported only if there is no
    /// other.
    std::optional<Cycle> startup_latency;
  };
  struct OpenCall {
    unsigned vector;
    Cycle entered;
    Cycle nested = 0;
    bool overran = false;
  };

  void on_flag_raised(pic32::Irq irq);
  [[gnu::noinline]] void on_enabled_flag_raised(pic32::Irq irq);
  void on_flag_cleared(pic32::Irq irq);
  void on_entry(const InterruptEntry& entry);
  void on_return(Cycle cycle);
  void on_reset();
  [[nodiscard]] bool has_started(unsigned vector) const { return (started_ >> vector & 1U) != 0; }
  [[nodiscard]] bool is_ready_for(pic32::Irq irq) const;
  /// Whether each event of this source should get a call of its own.
  [[nodiscard]] bool needs_own_call(pic32::Irq irq) const;
  void on_enables_written();
  /// Removes the waiting events that a call of `vector` serves, and returns the cycle of the
  /// earliest, or `never`.
  Cycle take_events(unsigned vector);
  [[gnu::noinline]] void report_overrun(const Source& source, Cycle cycles);
  static void record(HandlerTiming& timing, const OpenCall& call, Cycle end);
  void record_open_calls(HandlerTiming& timing) const;

  Simulation& simulation_;
  Board& board_;
  const Timeline& timeline_;
  std::array<Source, pic32::vector_count> sources_;
  /// For each request, the cycle of the event that is waiting for a call, or `never`.
  std::array<Cycle, pic32::irq_count> raised_;
  /// The enables as last written.
  std::uint64_t enables_ = 0;
  /// A bit for each vector whose start-up is over.
  std::uint64_t started_ = 0;
  std::vector<OpenCall> open_calls_;
};

}  // namespace bigboard
