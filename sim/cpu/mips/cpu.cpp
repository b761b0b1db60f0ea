#include "sim/cpu/mips/cpu.hpp"

#include <algorithm>
#include <utility>

#include "sim/cpu/mips/costs.hpp"
#include "sim/cpu/mips/interpreter.hpp"
#include "sim/cpu/mips/translator/translator.hpp"

namespace bigboard::mips {

Cpu::Cpu(Timeline& timeline, CoreLink& link, Diagnostics& diagnostics, Bus& bus,
         Processor& processor)
    : translator_(std::make_unique<Translator>(*this)),
      timeline_(timeline),
      link_(link),
      diagnostics_(diagnostics),
      bus_(bus),
      processor_(processor) {
  state_.pc = reset_vector;
  link.reset.listen([this](ResetCause /*cause*/) {
    flush_log();
    reset_is_due_ = true;
    timeline_.request_attention();
  });
  link.non_maskable_interrupt.listen([this] {
    non_maskable_interrupt_is_due_ = true;
    timeline_.request_attention();
  });
}

Cpu::~Cpu() = default;

void Cpu::run() {
  state_.cycle = std::max(state_.cycle, timeline_.now());
  while (timeline_.catch_up(state_.cycle)) {
    if (!service_inputs() || (debug.has_points() && debug.stops_before(state_.pc))) {
      continue;
    }
    const bool may_run_threaded =
        mode_ != Mode::plain && !debug.checks_each_instruction() && has_no_input_pending();
    if (!may_run_threaded || !(is_observed() ? threaded_code_.trace() : threaded_code_.run())) {
      step();
    }
    announce_return();
    debug.after_instruction();
  }
  flush_log();
}

bool Cpu::service_inputs() {
  if (reset_is_due_) {
    reset();
    return false;
  }
  if (link_.halted || activity_ == Activity::stopped) {
    idle();
    return false;
  }
  if (activity_ == Activity::waiting) {
    if (non_maskable_interrupt_is_due_ || cp0_.outranks_processor(link_.request.priority)) {
      set_activity(Activity::running);
    } else {
      idle();
    }
    return false;
  }
  if (state_.in_delay_slot) {
    return true;
  }
  if (non_maskable_interrupt_is_due_) {
    enter_non_maskable_interrupt();
    return false;
  }
  if (cp0_.accepts(link_.request.priority) && state_.cycle >= cp0_.unmasked_at()) {
    enter_interrupt();
    return false;
  }
  return true;
}

void Cpu::step() {
  const Cycle start = state_.cycle;
  const Decoded* decoded = mode_ != Mode::plain && !cp0_.in_user_mode()
                               ? threaded_code_.find_unmarked(state_.pc)
                               : nullptr;
  const Instruction instruction =
      decoded != nullptr ? decoded->i : Interpreter::fetch_and_execute(*this);
  if (decoded != nullptr) {
    inspect(instruction);
    Interpreter::execute(*this, instruction);
  }
  trace(instruction, start);
}

void Cpu::execute_logged(const Instruction& instruction) {
  if (!is_logging_) {
    Interpreter::execute(*this, instruction);
    return;
  }
  const Cycle start = state_.cycle;
  const std::uint32_t pc = state_.pc;
  log_->note(state_);
  Interpreter::execute(*this, instruction);
  log_->add(pc, state_.cycle - start);
}

void Cpu::announce_return() {
  if (std::exchange(interrupt_has_returned_, false)) {
    flush_log();
    timeline_.advance_to(state_.cycle);
    // A reset during ERET has already ended every handler.
    if (!reset_is_due_) {
      processor_.interrupt_returned(state_.cycle);
    }
  }
}

// A reset does not change the general registers.
void Cpu::reset() {
  flush_log();
  reset_is_due_ = false;
  non_maskable_interrupt_is_due_ = false;
  handlers_ = 0;
  state_ = {.gpr = state_.gpr,
            .pc = reset_vector,
            .cycle = state_.cycle,
            .instructions = state_.instructions,
            .lowest_sp = state_.lowest_sp};
  set_activity(Activity::running);
  cp0_.reset();
}

void Cpu::set_activity(Activity activity) {
  const bool was_waiting = is_waiting();
  activity_ = activity;
  if (is_waiting() != was_waiting) {
    link_.waiting(is_waiting());
  }
}

void Cpu::idle() {
  state_.cycle = std::clamp(timeline_.deadline(), state_.cycle, state_.cycle + longest_skip);
}

void Cpu::enter_interrupt() {
  const InterruptRequest request = link_.request;
  const InterruptEntry entry{state_.cycle, request.vector, cp0_.enter_interrupt(request, state_.pc),
                             state_.pc & ~1U};
  handlers_ = handlers_ << 1 | 1U;
  flush_log();
  processor_.interrupt_entered(entry);
  go_to_vector(*entry.vector_address);
}

void Cpu::enter_non_maskable_interrupt() {
  non_maskable_interrupt_is_due_ = false;
  flush_log();
  go_to_vector(cp0_.enter_non_maskable_interrupt(state_.pc));
}

void Cpu::enter_exception(ExceptionCode code, std::uint32_t detail) {
  timeline_.advance_to(state_.cycle);
  processor_.exception_entered({state_.cycle, code, state_.pc & ~1U, detail});
  // If EXL is already set, EPC is kept, so this exception's ERET ends the handler that faulted.
  if ((cp0_.status() & status::exl) == 0) {
    handlers_ <<= 1;
  }
  const bool in_slot = state_.in_delay_slot;
  go_to_vector(
      cp0_.enter_exception(code, detail, {in_slot ? state_.branch_pc : state_.pc, in_slot}));
}

void Cpu::go_to_vector(std::uint32_t address) {
  state_.pc = address;
  state_.in_delay_slot = false;
  state_.late_register = reg::none;
  state_.cycle += cost::exception_entry;
}

void Cpu::set_mode(Mode mode) {
  mode_ = mode;
  translator_->patience = mode == Mode::translated ? 0 : Translator::usual_patience;
  timeline_.request_attention();
}

std::size_t Cpu::pages_translated() const { return translator_->pages_translated(); }

void Cpu::invalidate(Region region) {
  flush_log();
  threaded_code_.invalidate(region);
  translator_->invalidate(region);
  flash_changed();
}

void Cpu::set_logging(bool on) {
  flush_log();
  is_logging_ = on;
  timeline_.request_attention();
}

Instruction Cpu::instruction_at(std::uint32_t pc) const {
  const auto halfword_at = [this](std::uint32_t address) -> std::uint32_t {
    const std::uint32_t place = physical(address & ~1U);
    const std::uint8_t* bytes =
        memories_.chip->ram.contains(place) ? memories_.ram + place : memories_.flash_at(place);
    return bytes != nullptr ? read_bytes(bytes, 2) : 0xFFFF;
  };
  const std::uint32_t first = halfword_at(pc);
  const std::uint32_t second = halfword_at(pc + 2);
  return pc % 2 != 0 ? decode_mips16(pc, first, second) : decode_mips32(pc, first | second << 16U);
}

void Cpu::set_tracer(Tracer tracer) {
  tracer_ = std::move(tracer);
  timeline_.request_attention();
}

void Cpu::complete_reset() {
  if (reset_is_due_) {
    reset();
  }
}

void Cpu::set_gpr(unsigned number, std::uint32_t value) {
  if (number != 0 && number < reg::none) {
    state_.gpr[number] = value;
  }
}

void Cpu::set_pc(std::uint32_t pc) {
  if (pc != state_.pc) {
    state_.pc = pc;
    state_.in_delay_slot = false;
    set_activity(Activity::running);
  }
}

void Cpu::write_cp0(Cp0Register name, std::uint32_t value) {
  if (value != read_cp0(name)) {
    cp0_.write(name, value);
  }
}

}  // namespace bigboard::mips
