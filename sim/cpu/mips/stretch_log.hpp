#pragma once

#include <array>
#include <cstdint>
#include <set>
#include <span>

#include "peripherals/core/hook.hpp"
#include "sim/cpu/mips/state.hpp"

namespace bigboard::mips {

namespace translator {
class BlockTranslator;
}

/// Instructions at consecutive addresses that ran one after the other. The first met no load-use
/// stall, and all but the last took their timing::usual_cycles(). A single instruction can be any.
struct Stretch {
  static constexpr std::uint8_t ram_stall = 1;
  /// The stretch is empty. It stands for the next entry of StretchLog::Batch::arguments.
  static constexpr std::uint8_t has_arguments = 2;

  std::uint32_t pc;
  std::uint16_t cycles;
  /// If this is 0, the cycles are a stall of the instruction at `pc`, which comes next.
  std::uint8_t instructions;
  std::uint8_t flags;
};

/// What a function was called with.
struct Arguments {
  std::uint32_t a0;
  std::uint32_t a1;
  std::uint32_t ra;
};

/// A record of what the processor executes, which translated code can keep at nearly its full
/// speed. A faulting instruction counts as executed, as for a Cpu::Tracer.
class StretchLog {
 public:
  struct Batch {
    std::span<const Stretch> stretches;
    std::span<const Arguments> arguments;
    /// Where the last stretch has led.
    std::uint32_t next_pc;
  };

  /// Translated code may run for this many cycles without a check. Each adds at most two entries.
  static constexpr Cycle room = 2048;

  /// Fires when the log is nearly full, before the processor announces an interrupt, its return or
  /// a reset, and at the end of a run.
  Hook<const Batch&> filled;
  /// The log has the arguments of the functions at these addresses. Add them before the run.
  std::set<std::uint32_t> noted_functions;

  /// Call this before an instruction that is not translated, and add() after it.
  void note(const State& state) {
    if (!noted_functions.empty() && noted_functions.contains(state.pc)) {
      arguments_[argument_bytes_ / sizeof(Arguments)] = {state.gpr[reg::a0], state.gpr[reg::a0 + 1],
                                                         state.gpr[reg::ra]};
      argument_bytes_ += sizeof(Arguments);
      append({state.pc, 0, 0, Stretch::has_arguments});
    }
  }
  void add(std::uint32_t pc, Cycle cycles);
  /// Adds a load-use stall of the instruction at `pc`, which comes next.
  void add_stall(std::uint32_t pc, std::uint16_t cycles) { append({pc, cycles, 0, 0}); }
  /// Makes `room` for more.
  void flush_if_full(std::uint32_t next_pc) {
    if (bytes_ >= room * sizeof(Stretch)) {
      flush(next_pc);
    }
  }
  void flush(std::uint32_t next_pc);

 private:
  friend class translator::BlockTranslator;

  void append(Stretch stretch) {
    stretches_[bytes_ / sizeof(Stretch)] = stretch;
    bytes_ += sizeof(Stretch);
  }

  /// How much of each array is in use.
  std::uint32_t bytes_ = 0;
  std::uint32_t argument_bytes_ = 0;
  /// Translated code keeps its clock here while an instruction may be stalled.
  std::uint32_t stall_start_ = 0;
  // These are left unset, so that a run without the log never touches their memory.
  std::array<Stretch, 3 * room + 8> stretches_;
  std::array<Arguments, 2 * room + 4> arguments_;
};

}  // namespace bigboard::mips
