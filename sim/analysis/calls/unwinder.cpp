#include "sim/analysis/calls/unwinder.hpp"

#include <algorithm>

#include "sim/analysis/calls/caller_search.hpp"
#include "sim/cpu/mips/cpu.hpp"

namespace bigboard {
namespace {

/// Only seven priorities can nest. If more handlers seem open, some have left without an ERET.
constexpr std::size_t most_interruptions = 16;

}  // namespace

Unwinder::Unwinder(Simulation& simulation)
    : cpu_(simulation.cpu()), symbols_(simulation.image().symbols), code_(simulation.processor()) {
  simulation.processor().interrupt_entered.listen([this](const auto& entry) { on_entry(entry); });
  simulation.processor().interrupt_returned.listen([this](Cycle) {
    if (!interruptions_.empty()) {
      interruptions_.pop_back();
    }
  });
  simulation.core_link().reset.listen([this](ResetCause cause) {
    resetting(cause);
    interruptions_.clear();
  });
}

void Unwinder::on_entry(const InterruptEntry& entry) {
  if (interruptions_.size() == most_interruptions) {
    interruptions_.erase(interruptions_.begin());
  }
  static constexpr mips::State on_host;
  interruptions_.emplace_back(entry, cpu_ != nullptr ? cpu_->state() : on_host);
}

Activation Unwinder::innermost_of(std::size_t level) const {
  Activation activation;
  if (level < interruptions_.size()) {
    const Interruption& interruption = interruptions_[level];
    activation.pc = interruption.pc;
    std::ranges::copy(interruption.gpr, activation.gpr.begin());
    return activation;
  }
  const mips::State& state = cpu_->state();
  // In a delay slot, start again from the branch. That is safe, because a branch writes at most ra,
  // which its function has saved.
  activation.pc = state.in_delay_slot ? state.branch_pc : state.pc;
  std::ranges::copy(state.gpr, activation.gpr.begin());
  return activation;
}

void Unwinder::add_level(Backtrace& frames, std::vector<Activation>& registers,
                         std::size_t level) const {
  const bool is_running = level == interruptions_.size();
  std::optional<Activation> activation = innermost_of(level);
  frames.push_back({is_running ? cpu_->state().pc : activation->pc, !is_running});
  registers.push_back(*activation);
  if (is_running && !code_.at(activation->pc)) {
    // The processor has jumped to where there is no code: go on from the jump.
    activation->pc = cpu_->state().branch_pc;
    frames.push_back({activation->pc});
    registers.push_back(*activation);
    if (const auto jump = code_.at(activation->pc); !jump || !is_call(*jump)) {
      return;
    }
  }
  while (frames.size() < most_frames && (activation = find_caller(*activation, code_, symbols_))) {
    // A handler has no caller, whatever ra holds.
    if (level > 0 &&
        activation->gpr[mips::reg::sp] == interruptions_[level - 1].gpr[mips::reg::sp]) {
      return;
    }
    frames.push_back({code_.call_before(activation->pc).value().pc});
    registers.push_back(*activation);
  }
}

Backtrace Unwinder::backtrace(std::vector<Activation>* registers) const {
  Backtrace frames;
  std::vector<Activation> unwanted;
  for (std::size_t level = interruptions_.size() + 1; cpu_ != nullptr && level-- > 0;) {
    add_level(frames, registers != nullptr ? *registers : unwanted, level);
  }
  frames.resize(std::min(frames.size(), most_frames));
  return frames;
}

Backtrace Unwinder::main_backtrace() const {
  Backtrace frames;
  if (cpu_ != nullptr) {
    std::vector<Activation> unwanted;
    add_level(frames, unwanted, 0);
    frames.front() = {innermost_of(0).pc};
  }
  return frames;
}

}  // namespace bigboard
