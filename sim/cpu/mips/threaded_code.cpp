#include "sim/cpu/mips/threaded_code.hpp"

#include <algorithm>

#include "sim/cpu/mips/cpu.hpp"
#include "sim/cpu/mips/interpreter.hpp"
#include "sim/cpu/mips/routines.hpp"
#include "sim/cpu/mips/timing.hpp"
#include "sim/cpu/mips/translator/translator.hpp"

namespace bigboard::mips {
namespace {

/// The most cycles in one chain of routines. It limits the depth of the host's stack in builds that
/// do not turn the tail calls into jumps.
constexpr Cycle longest_chain = 2048;

}  // namespace

inline const Decoded* ThreadedCode::begin() {
  if (cpu_.debug.take_change()) [[unlikely]] {
    mark_breakpoints();
  }
  return find_unmarked(cpu_.state_.pc);
}

[[gnu::noinline]] void ThreadedCode::mark_breakpoints() {
  if (breakpoints_ != cpu_.debug.breakpoints()) {
    breakpoints_ = cpu_.debug.breakpoints();
    for (DecodedFlash& flash : flashes_) {
      flash.refresh();
    }
    cpu_.translator_->invalidate_all();
  }
}

bool ThreadedCode::run() {
  const State& state = cpu_.state_;
  if (begin() == nullptr) {
    return false;
  }
  ram_stall_ = timing::ram_stall(cpu_.link_.ram_wait_state);
  cpu_.steady_read_.size = 0;
  do {
    const Cycle length = cpu_.mode_ != Cpu::Mode::threaded
                             ? cpu_.translator_->run(index_, longest_chain)
                             : longest_chain;
    if (length != 0 && !run_untranslated(length)) {
      break;
    }
    if (cpu_.is_logging_) {
      cpu_.log_->flush_if_full(state.pc);
    }
  } while (state.cycle < cpu_.timeline_.deadline() && cpu_.has_no_input_pending() &&
           find_unmarked(state.pc) != nullptr);
  return true;
}

[[gnu::noinline]] bool ThreadedCode::run_untranslated(Cycle length) {
  const State& state = cpu_.state_;
  const Decoded* next = index_.at(state.pc);
  if (!state.in_delay_slot && !cpu_.is_logging_) {
    next = run_chain(next, length);
  }
  if (next == nullptr) {
    return true;
  }
  cpu_.steady_read_.size = 0;
  if (next->i.op != DecodedFlash::mark) {
    cpu_.execute_logged(next->i);
  } else if (breakpoints_.contains(state.pc & ~1U)) {
    return false;
  } else {
    cpu_.step();
  }
  return true;
}

bool ThreadedCode::trace() {
  const State& state = cpu_.state_;
  const Decoded* next = begin();
  if (next == nullptr) {
    return false;
  }
  do {
    // This is a copy, because the instruction may start a write to the flash that holds it.
    const Instruction instruction = next->i;
    const Cycle start = state.cycle;
    cpu_.timeline_.advance_to(start);
    cpu_.inspect(instruction);
    Interpreter::execute(cpu_, instruction);
    cpu_.trace(instruction, start);
  } while (state.cycle < cpu_.timeline_.deadline() && cpu_.has_no_input_pending() &&
           (next = find_unmarked(state.pc)) != nullptr);
  return true;
}

const Decoded* ThreadedCode::run_chain(const Decoded* from, Cycle length) {
  const State& state = cpu_.state_;
  const Cycle stall = timing::load_use_stall(state.late_register, from->i);
  const Cycle limit = std::min(cpu_.timeline_.deadline(), state.cycle + length);
  last_pass_.branch = nullptr;
  return run_routines(cpu_, from, state.cycle + stall, limit, state.instructions);
}

const Decoded* ThreadedCode::find_elsewhere(std::uint32_t pc) {
  const std::uint32_t physical = memory_map::physical(pc);
  if (pc < kseg0 || pc >= kseg2 || cpu_.memories_.flash_at(physical) == nullptr) {
    return nullptr;
  }
  const Region program_flash = cpu_.memories_.chip->program_flash;
  const Region region = program_flash.contains(physical) ? program_flash : memory_map::boot_flash;
  const std::uint32_t first_pc = (pc - physical + region.base) | (pc & 1U);
  const auto known = std::ranges::find(
      flashes_, first_pc, [](const DecodedFlash& flash) { return flash.index().first_pc; });
  const std::span bytes(cpu_.memories_.flash_at(region.base), region.size);
  index_ = (known != flashes_.end() ? *known : flashes_.emplace_back(first_pc, bytes, breakpoints_))
               .index();
  return index_.find(pc);
}

void ThreadedCode::invalidate(Region region) {
  for (DecodedFlash& flash : flashes_) {
    flash.refresh(region);
  }
}

}  // namespace bigboard::mips
