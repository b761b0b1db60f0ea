#pragma once

#include <vector>

#include "sim/analysis/calls/call_follower.hpp"
#include "sim/analysis/calls/instruction_trace.hpp"
#include "sim/analysis/calls/unwinder.hpp"

namespace bigboard::test {

/// Knows the true backtrace, by having watched every call, return and interrupt.
class CallWitness {
 public:
  CallWitness(Simulation& simulation, InstructionTrace& trace)
      : state_(simulation.cpu()->state()), tracing_(trace) {
    trace.executed.listen([this](const mips::Instruction& i, unsigned) {
      const auto jump = follower_.follow(i, state_.pc);
      if (jump && is_call(*jump)) {
        open_.push_back({{jump->pc}, address_after(*jump)});
      } else if (jump && !open_.empty() && open_.back().return_address == state_.pc) {
        open_.pop_back();
      }
    });
    simulation.processor().interrupt_entered.listen([this](const InterruptEntry&) {
      open_.push_back({{state_.pc, true}});
    });
    simulation.processor().interrupt_returned.listen([this](Cycle) { open_.pop_back(); });
    tracing_.set(true);
  }

  /// The innermost first.
  [[nodiscard]] std::vector<std::uint32_t> addresses() const {
    std::vector<std::uint32_t> result{state_.pc};
    for (const OpenCall& call : open_) {
      result.insert(result.begin() + 1, call.frame.pc);
    }
    return result;
  }

 private:
  struct OpenCall {
    Frame frame;
    std::uint32_t return_address = 0;
  };

  const mips::State& state_;
  InstructionTrace::Request tracing_;
  CallFollower follower_;
  std::vector<OpenCall> open_;
};

inline std::vector<std::uint32_t> addresses_of(const Backtrace& backtrace) {
  std::vector<std::uint32_t> result;
  for (const Frame& frame : backtrace) {
    result.push_back(frame.pc);
  }
  return result;
}

}  // namespace bigboard::test
