#pragma once

#include <map>
#include <vector>

#include "sim/analysis/calls/call_breakdown.hpp"
#include "sim/analysis/calls/call_follower.hpp"
#include "sim/board/image/symbols.hpp"

namespace bigboard {

/// The instructions of one call of a handler. They are appended to a list, which is summed up when
/// it grows long. That limits its memory.
class CallRecording {
 public:
  /// A function, as reached by one chain of calls. The first context is the handler.
  struct Context {
    std::uint32_t parent;
    std::uint32_t site;
    std::uint32_t entry;
    std::uint32_t return_address;
    std::uint64_t calls = 0;
  };
  struct Step {
    std::uint32_t context;
    std::uint32_t pc;
    Cycle cycles;
  };

  CallRecording() = default;
  /// A call that was not run, but put together from its steps.
  CallRecording(unsigned vector, Cycle cycles, std::vector<Context> contexts,
                std::vector<Step> steps)
      : entry_{0, static_cast<std::uint8_t>(vector)},
        cycles_(cycles),
        contexts_(std::move(contexts)),
        steps_(std::move(steps)) {}

  /// Clears the recording and starts a new one.
  void begin(const InterruptEntry& entry);
  void add(const mips::Instruction& i, unsigned cycles, std::uint32_t next_pc);
  /// Adds a stall of the instruction at `pc`.
  void add_cycles(std::uint32_t pc, Cycle cycles);
  void add_nested(unsigned vector, Cycle cycles);
  /// Call this when the handler's call has ended, or is cut short.
  void end(Cycle cycle) { cycles_ = cycle - entry_.cycle; }

  [[nodiscard]] const InterruptEntry& entry() const { return entry_; }
  [[nodiscard]] Cycle cycles() const { return cycles_; }
  [[nodiscard]] const std::vector<Context>& contexts() const { return contexts_; }
  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }
  /// Call this only after end().
  [[nodiscard]] CallBreakdown breakdown(const Symbols& symbols) const;

 private:
  struct Nested {
    std::uint64_t calls = 0;
    Cycle cycles = 0;
  };
  class Tables;

  void enter(const mips::Instruction& call, std::uint32_t target);
  void leave(std::uint32_t target);
  /// Merges the steps of each context and address.
  void merge_steps();

  InterruptEntry entry_{};
  Cycle cycles_ = 0;
  CallFollower follower_;
  std::vector<Context> contexts_;
  std::uint32_t context_ = 0;
  std::vector<Step> steps_;
  std::size_t merge_at_ = 0;
  std::map<unsigned, Nested> nested_;
};

}  // namespace bigboard
