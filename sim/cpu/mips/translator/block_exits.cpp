// The part of BlockTranslator that keeps the counts and the log, and that ends a block.

#include <bit>
#include <utility>

#include "sim/cpu/mips/timing.hpp"
#include "sim/cpu/mips/translator/block_translator.hpp"

namespace bigboard::mips::translator {
namespace {

/// An idle loop with more cycles than this to go is left to ThreadedCode, which skips its passes.
constexpr std::uint32_t shortest_idle_time = 200;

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

/// Returns the block at `pc`, if a jump is all that it takes to go there.
std::optional<std::size_t> BlockTranslator::plain_jump_to(std::uint32_t pc) const {
  const std::uint32_t number = plan_.code().number_of(pc);
  const std::optional<std::size_t> block = plan_.block_at(number);
  return block && timing::load_use_stall(progress_.late_register, plan_.at(number)) == 0
             ? block
             : std::nullopt;
}

void BlockTranslator::go_to(std::uint32_t pc) {
  if (!plan_.code().has(pc)) {
    go_to_unknown(pc);
    return;
  }
  const Progress before = progress_;
  const std::uint32_t number = plan_.code().number_of(pc);
  log_instructions();
  if (const unsigned stall = timing::load_use_stall(progress_.late_register, plan_.at(number))) {
    progress_.cycles += stall;
    log({pc, static_cast<std::uint16_t>(stall), 0, 0});
  }
  settle_counts();
  if (const std::optional<std::size_t> block = plan_.block_at(number)) {
    emitter.go_to(*block);
  } else {
    emitter.go_to_entry({machine_.entries + number});
    leave_at(pc, Exit::no_entry);
  }
  progress_ = before;
}

void BlockTranslator::go_to_unknown(const Word& pc) {
  if (progress_.late_register != reg::none) {
    Builder::store(&machine_.state.late_register, 0, progress_.late_register, 1);
    leave_at(pc, Exit::finished);
    return;
  }
  const Progress before = progress_;
  log_instructions();
  settle_counts();
  const Word number = rotr(pc - plan_.code().first_pc, 2);
  when(number < plan_.code().count, [&] {
    emitter.go_to_entry({machine_.entries, (number << std::countr_zero(sizeof(Entry))).operand()});
  });
  leave_at(pc, Exit::no_entry);
  progress_ = before;
}

void BlockTranslator::take_branch(std::uint32_t number) {
  const Instruction& instruction = plan_.at(number);
  log_instructions();
  settle_counts();
  known_ = {};
  if (has_stored_outcome_) {
    const Word outcome = Builder::load(&machine_.state.branch_target);
    branch_ = instruction.op == Op::jr ? Branch{Condition::always(true), outcome}
                                       : Branch{outcome == instruction.imm, instruction.imm};
  }
  const Condition taken = branch_->taken;
  const Word target = branch_->target;
  branch_.reset();
  if (!target.is_constant()) {
    go_to_unknown(target);
    return;
  }
  const std::uint32_t pc = target.operand().constant;
  const bool may_skip = plan_.code().first[number].closes_idle_loop && machine_.log == nullptr;
  if (const auto block = plain_jump_to(pc); block && !taken.known() && !may_skip) {
    emitter.go_to_if(taken.test(), *block);
  } else {
    when(taken, [&] {
      if (may_skip) {
        when_rarely(
            Word(*this, variable::clock) + shortest_idle_time < Word(*this, variable::limit),
            [&] { leave_at(pc, Exit::idle); });
      }
      go_to(pc);
    });
  }
  if (taken.known() != true) {
    go_to(instruction.after_slot());
  }
}

}  // namespace bigboard::mips::translator
