// The part of BlockTranslator that keeps the counts and the log, and that ends a block.

#include <bit>
#include <utility>

#include "sim/cpu/mips/timing.hpp"
#include "sim/cpu/mips/translator/block_translator.hpp"

namespace bigboard::mips::translator {
namespace {

/// An idle loop with more cycles than this to go is left to ThreadedCode, which skips its passes.
constexpr std::uint32_t shortest_idle_time = 150;

}  // namespace

void BlockTranslator::add_to(Variable variable, const Word& amount) {
  if (!amount.is(0)) {
    emitter.compute(Operation::add, variable, {variable}, amount.operand());
  }
}

void BlockTranslator::settle_counts() {
  add_to(variable::clock, std::exchange(progress_.cycles, 0));
  add_to(variable::instructions, std::exchange(progress_.instructions, 0));
}

void BlockTranslator::log(const Stretch& stretch, const Word& extra) {
  if (machine_.log == nullptr) {
    return;
  }
  const auto flags = stretch.flags | (machine_.ram_stall != 0 ? Stretch::ram_stall : 0);
  const Stretch* first = machine_.log->stretches_.data();
  const Word offset = Builder::load(&machine_.log->bytes_);
  Builder::store(&first->pc, offset, stretch.pc);
  // The other members fill one little-endian word.
  Builder::store(&first->cycles, offset,
                 extra + (stretch.cycles | stretch.instructions << 16U | flags << 24U));
  Builder::store(&machine_.log->bytes_, 0, offset + sizeof(Stretch));
}

void BlockTranslator::log_instructions(const Word& extra) {
  if (progress_.unlogged.instructions != 0) {
    log(progress_.unlogged, extra);
    progress_.unlogged = {progress_.unlogged.pc + 4 * progress_.unlogged.instructions};
  }
  if (const unsigned stall = std::exchange(progress_.stall, 0)) {
    log({i.pc, static_cast<std::uint16_t>(stall), 0, 0});
  }
}

void BlockTranslator::begin_stall() {
  if (machine_.log != nullptr) {
    Builder::store(&machine_.log->stall_start_, 0, Word(*this, variable::clock));
  }
}

void BlockTranslator::log_stalled_instruction() {
  if (machine_.log != nullptr) {
    log_instructions(Word(*this, variable::clock) - Builder::load(&machine_.log->stall_start_));
  }
}

bool BlockTranslator::logs_arguments_at(std::uint32_t pc) const {
  return machine_.log != nullptr && machine_.log->noted_functions.contains(pc);
}

void BlockTranslator::log_arguments(std::uint32_t pc) {
  if (!logs_arguments_at(pc)) {
    return;
  }
  const Arguments* first = machine_.log->arguments_.data();
  const Word offset = Builder::load(&machine_.log->argument_bytes_);
  Builder::store(&first->a0, offset, read(reg::a0));
  Builder::store(&first->a1, offset, read(reg::a0 + 1));
  Builder::store(&first->ra, offset, read(reg::ra));
  Builder::store(&machine_.log->argument_bytes_, 0, offset + sizeof(Arguments));
  log({pc, 0, 0, Stretch::has_arguments});
}

void BlockTranslator::unlog_arguments() {
  for (const auto& [bytes, size] : {std::pair{&machine_.log->bytes_, sizeof(Stretch)},
                                    {&machine_.log->argument_bytes_, sizeof(Arguments)}}) {
    Builder::store(bytes, 0, Builder::load(bytes) - size);
  }
}

void BlockTranslator::leave_at(const Word& pc, Exit exit) {
  const Progress before = progress_;
  log_instructions();
  settle_counts();
  Builder::store(&machine_.state.pc, 0, pc);
  emitter.leave(exit);
  progress_ = before;
}

void BlockTranslator::leave_between(const Word& next_pc) {
  if (progress_.late_register != reg::none) {
    Builder::store(&machine_.state.late_register, 0, progress_.late_register, 1);
  }
  leave_at(next_pc, Exit::finished);
}

bool BlockTranslator::needs_checks() const {
  return block_.is_step || plan_.treatment_of(block_.end() - 1) == Treatment::far_access;
}

void BlockTranslator::check_limit(const std::function<void()>& leave) {
  if (needs_checks()) {
    add_to(variable::clock, std::exchange(progress_.cycles, 0));
    when_rarely(Word(*this, variable::clock) >= Word(*this, variable::limit), leave);
  }
}

void BlockTranslator::decline_if_stalled_past_limit() {
  if (block_.is_step && !branch_) {
    rarely(Word(*this, variable::clock) >= Word(*this, variable::limit));
  }
}

Word BlockTranslator::pc_after_branch() const {
  return choose(branch_->taken, branch_->target, branch_->instruction.after_slot());
}

void BlockTranslator::store_delay_slot() {
  Builder::store(&machine_.state.in_delay_slot, 0, 1, 1);
  Builder::store(&machine_.state.branch_pc, 0, branch_->instruction.pc);
  if (!has_stored_outcome_) {
    Builder::store(&machine_.state.branch_target, 0, pc_after_branch());
  }
}

void BlockTranslator::decline() {
  if (branch_) {
    store_delay_slot();
  }
  finally([&] {
    // The Interpreter notes them again.
    if (logs_arguments_at(i.pc)) {
      unlog_arguments();
    }
    leave_at(i.pc, Exit::declined);
  });
}

/// The load-use stall of the instruction at `pc`, if it comes next.
unsigned BlockTranslator::stall_before(std::uint32_t pc) const {
  if (progress_.late_register == reg::none) {
    return 0;
  }
  machine_.dependencies.push_back(pc);
  return timing::load_use_stall(progress_.late_register, plan_.code().at(pc)->i);
}

void BlockTranslator::go_on_to(std::uint32_t pc) {
  check_limit([&] { leave_between(pc); });
  go_to(pc);
}

void BlockTranslator::go_to(std::uint32_t pc) {
  if (!plan_.code().has(pc)) {
    leave_between(pc);
    return;
  }
  const std::uint32_t number = plan_.code().number_of(pc);
  const std::optional<std::size_t> block = plan_.block_at(number);
  const Progress before = progress_;
  log_instructions();
  const unsigned stall = stall_before(pc);
  const auto jump = [&] {
    if (stall != 0) {
      add_to(variable::clock, stall);
      log({pc, static_cast<std::uint16_t>(stall), 0, 0});
    }
    block ? emitter.go_to(*block) : emitter.go_to_entry({machine_.entries + number});
  };
  settle_counts();
  if (block || stall == 0) {
    jump();
  } else {
    when(Builder::load(machine_.entries + number) != 0, jump);
  }
  if (!block) {
    leave_between(pc);
  }
  progress_ = before;
}

void BlockTranslator::go_to_unknown(const Word& pc) {
  const Word number = rotr(pc - plan_.code().first_pc, 2);
  const auto jump = [&] {
    emitter.go_to_entry({machine_.entries, (number << std::countr_zero(sizeof(Entry))).operand()});
  };
  const auto unless_stalled = [&] {
    const Word offset = number * sizeof(Decoded);
    const auto is_free = [&](const std::uint8_t& operand) {
      return Builder::load(&operand, offset, 1) != progress_.late_register;
    };
    const Instruction& first = plan_.at(0);
    when(is_free(first.rs), [&] { when(is_free(first.rt), jump); });
  };
  when(number < plan_.code().count,
       [&] { progress_.late_register == reg::none ? jump() : unless_stalled(); });
  leave_between(pc);
}

bool BlockTranslator::closes_short_idle_loop(std::uint32_t number) const {
  return plan_.code().first[number].closes_idle_loop && machine_.log == nullptr &&
         !polls_unsteady_register(plan_.code().number_of(plan_.at(number).imm), number);
}

// The first pass after an alarm may have read its value before that alarm, and proves nothing.
void BlockTranslator::offer_to_skip_short_loop(std::uint32_t head) {
  const bool* has_polled = &machine_.helpers.has_polled;
  when_rarely(
      Word(*this, variable::clock) + shortest_idle_time < Word(*this, variable::limit), [&] {
        when(Builder::load(has_polled, 0, 1) != 0, [&] { leave_at(head, Exit::short_idle_loop); });
        Builder::store(has_polled, 0, 1, 1);
      });
}

void BlockTranslator::take_branch(std::uint32_t number) {
  const Instruction& instruction = plan_.at(number);
  log_instructions();
  settle_counts();
  known_ = {};
  if (has_stored_outcome_) {
    const Word outcome = Builder::load(&machine_.state.branch_target);
    branch_ = instruction.op == Op::jr
                  ? Branch{Condition::always(true), outcome, instruction}
                  : Branch{outcome == instruction.imm, instruction.imm, instruction};
  }
  const Condition taken = branch_->taken;
  const Word target = branch_->target;
  const std::uint32_t pc = target.operand().constant;
  const std::optional<std::size_t> block =
      target.is_constant() ? plan_.block_at(plan_.code().number_of(pc)) : std::nullopt;
  // If there is no code at the target, a backtrace starts from the branch.
  if (!block) {
    Builder::store(&machine_.state.branch_pc, 0, instruction.pc);
  }
  check_limit([&] { leave_between(pc_after_branch()); });
  branch_.reset();
  if (!target.is_constant()) {
    go_to_unknown(target);
    return;
  }
  const bool may_skip = closes_short_idle_loop(number);
  if (block && stall_before(pc) == 0 && !taken.known() && !may_skip) {
    emitter.go_to_if(taken.test(), *block);
  } else {
    when(taken, [&] {
      if (may_skip) {
        offer_to_skip_short_loop(pc);
      }
      go_to(pc);
    });
  }
  if (taken.known() != true) {
    go_to(instruction.after_slot());
  }
}

}  // namespace bigboard::mips::translator
