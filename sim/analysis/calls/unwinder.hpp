#pragma once

#include <array>
#include <vector>

#include "sim/analysis/calls/backtrace.hpp"
#include "sim/analysis/calls/code.hpp"
#include "sim/board/simulation/simulation.hpp"
#include "sim/cpu/mips/state.hpp"

namespace bigboard {

struct Activation;

/// Makes backtraces of the firmware. While the firmware runs, it only records where each interrupt
/// was taken. On the host engine its backtraces are empty.
class Unwinder {
 public:
  /// If the stack is deeper than this, only the innermost frames are given.
  static constexpr std::size_t most_frames = 32;

  /// A handler in progress, and the registers of what it interrupted.
  struct Interruption {
    Interruption(const InterruptEntry& entry, const mips::State& state)
        : vector(entry.vector), entered(entry.cycle), pc(state.pc), gpr(state.gpr) {}

    unsigned vector;
    Cycle entered;
    std::uint32_t pc;
    std::array<std::uint32_t, mips::reg::none + 1> gpr;
  };

  explicit Unwinder(Simulation& simulation);
  Unwinder(const Unwinder&) = delete;
  Unwinder& operator=(const Unwinder&) = delete;

  /// Call this between instructions, or from a hook that an instruction has fired. If
  /// `registers` is given, it gets what is known of the registers of each frame.
  [[nodiscard]] Backtrace backtrace(std::vector<Activation>* registers = nullptr) const;
  /// Returns only the frames outside all handlers. The first frame is never in a delay slot.
  [[nodiscard]] Backtrace main_backtrace() const;

  /// The outermost handler comes first.
  [[nodiscard]] const std::vector<Interruption>& interruptions() const { return interruptions_; }
  [[nodiscard]] const Code& code() const { return code_; }

  /// Fires at a reset, while backtrace() still describes the program that was running.
  Hook<ResetCause> resetting;

  void serialize(Archive& archive) { archive(interruptions_); }

 private:
  void on_entry(const InterruptEntry& entry);
  /// Adds the frames that run with this many handlers in progress.
  void add_level(Backtrace& frames, std::vector<Activation>& registers, std::size_t level) const;
  [[nodiscard]] Activation innermost_of(std::size_t level) const;

  const mips::Cpu* cpu_;
  const Symbols& symbols_;
  Code code_;
  std::vector<Interruption> interruptions_;
};

}  // namespace bigboard
