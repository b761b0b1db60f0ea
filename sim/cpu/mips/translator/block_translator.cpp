#include "sim/cpu/mips/translator/block_translator.hpp"

#include <algorithm>
#include <utility>

#include "sim/cpu/mips/semantics.hpp"

namespace bigboard::mips::translator {
namespace {

constexpr bool has_shared_semantics(Op op) {
  return op <= Op::tltu || (op >= Op::sb && op <= Op::lw) || op == Op::mfc0 ||
         (op >= Op::beq && op <= Op::jr);
}

constexpr bool is_likely(Op op) { return op >= Op::beql && op <= Op::bgezl; }

/// A branch-likely has the condition and the link of a plain branch.
constexpr Op plain_form_of(Op op) {
  constexpr int distance = static_cast<int>(Op::beql) - static_cast<int>(Op::beq);
  return is_likely(op) ? static_cast<Op>(static_cast<int>(op) - distance) : op;
}
static_assert(plain_form_of(Op::bgezl) == Op::bgez);

template <Op op>
void translate_as(BlockTranslator& translator) {
  if constexpr (has_shared_semantics(op)) {
    semantics::execute(semantics::Is<op>{}, translator);
  }
}

/// These leave no variables for the condition of a branch whose delay slot they fill.
constexpr bool needs_many_variables(Op op) {
  return op == Op::add || op == Op::addi || op == Op::sub || op == Op::ins || op == Op::wsbh ||
         (op >= Op::mtc0 && op <= Op::ei) || op == Op::mfc0 || uses_multiply_unit(op);
}

}  // namespace

Word BlockTranslator::read(std::uint8_t number) {
  if (number == 0 || number == reg::none) {
    return 0;
  }
  if (!known_[number]) {
    known_[number] = Builder::load(&machine_.state.gpr[number]);
  }
  last_use_[number] = ++uses_;
  return *known_[number];
}

void BlockTranslator::write(std::uint8_t number, const Word& value) {
  if (number != reg::none) {
    Builder::store(&machine_.state.gpr[number], 0, value);
    known_[number] = value;
    known_[frames + number].reset();
    last_use_[number] = ++uses_;
  }
}

bool BlockTranslator::forget_a_word() {
  std::optional<std::size_t> oldest;
  for (std::size_t number = 0; number < known_.size(); ++number) {
    if (known_[number] && !known_[number]->is_constant() &&
        (!oldest || last_use_[number] < last_use_[*oldest])) {
      oldest = number;
    }
  }
  if (oldest) {
    known_[*oldest].reset();
  }
  return oldest.has_value();
}

void BlockTranslator::forget_variables() {
  while (forget_a_word()) {
  }
}

Word BlockTranslator::read_cp0(Cp0Register name) {
  return name == Cp0Register::count ? call(Helpers::read_count, &machine_.helpers, progress_.cycles)
                                    : Builder::load(machine_.cp0.storage_of(name));
}

bool BlockTranslator::write_cp0(Cp0Register name, const Word& value) {
  decline_if_stalled_past_limit();
  if (name == Cp0Register::epc) {
    Builder::store(machine_.cp0.storage_of(name), 0, value);
  }
  if (name != Cp0Register::status) {
    return true;
  }
  // The write must neither leave kernel mode, nor have a chance to let an interrupt in.
  if (rarely({Comparison::overlapping, value, status::um})) {
    decline();
    return false;
  }
  rarely((value & status::ipl) >> status::ipl_lsb <
         Builder::load(&machine_.request.priority, 0, 1));
  const Word before = read_cp0(name);
  when({Comparison::overlapping, value, status::ie}, [&] {
    when({Comparison::disjoint, before, status::ie}, [&] {
      const Cycle* unmasked_at = &machine_.cp0.unmasked_at();
      Builder::store(unmasked_at, 4, Builder::load(&machine_.state.cycle, 4));
      Builder::store(unmasked_at, 0,
                     Word(*this, variable::clock) + (progress_.cycles + 1 + cost::enable_hazard));
    });
  });
  Builder::store(machine_.cp0.storage_of(name), 0, status::after_write(before, value));
  return true;
}

// The Translator runs no code while a write to Compare or Cause has yet to take effect.
void BlockTranslator::clear_hazards() {
  for (const std::uint32_t offset : {0, 4}) {
    Builder::store(&machine_.cp0.unmasked_at(), offset, 0);
  }
}

void BlockTranslator::apply_semantics() {
  static constexpr auto table = []<std::size_t... op>(std::index_sequence<op...>) {
    return std::array{translate_as<plain_form_of(Op{op})>...};
  }
  (std::make_index_sequence<op_count>());
  table[static_cast<std::size_t>(i.op)](*this);
}

void BlockTranslator::offer_to_skip() {
  const std::uint32_t pc = plan_.at(block_.first).pc;
  const std::uint32_t* room = machine_.idle_loops.room_needed_at(pc);
  if (room != nullptr && machine_.log == nullptr) {
    when_rarely(Word(*this, variable::clock) + Builder::load(room) < Word(*this, variable::limit),
                [&] { leave_at(pc, Exit::long_idle_loop); });
  }
}

void BlockTranslator::begin_whole_block() {
  unsigned unit_cycles = 0;
  unsigned cycles = 0;
  unsigned instructions = 0;
  std::uint8_t late = reg::none;
  for (std::uint32_t number = block_.first; number < block_.end(); ++number) {
    const Instruction& each = plan_.at(number);
    const bool is_inline = plan_.treatment_of(number) == Treatment::inline_code;
    cycles += is_inline ? timing::usual_cycles(late, each, machine_.ram_stall)
                        : timing::load_use_stall(late, each);
    instructions += is_inline ? 1 : 0;
    late = timing::late_register(each.op, each);
    if (uses_multiply_unit(each.op)) {
      unit_cycles += longest_unit_time(each.op);
    }
  }
  add_to(variable::clock, cycles);
  Word end(*this, variable::clock);
  if (unit_cycles != 0) {
    // The block may also have to wait for an earlier operation of the unit.
    const Word after_wait = Builder::load(&machine_.state.product_ready) + cycles;
    end = choose(end < after_wait, after_wait, end) + unit_cycles;
  }
  when_rarely(end >= Word(*this, variable::limit), [&] {
    add_to(variable::clock, 0U - cycles);
    emitter.go_to(plan_.step_at(block_.first));
  });
  add_to(variable::instructions, instructions);
  progress_.cycles = -static_cast<std::int32_t>(cycles);
  progress_.instructions = -static_cast<std::int32_t>(instructions);
}

void BlockTranslator::translate() {
  progress_ = {.unlogged = {plan_.at(block_.first).pc}};
  if (!block_.is_step) {
    offer_to_skip();
    begin_whole_block();
  }
  log_arguments(plan_.at(block_.first).pc);
  for (std::uint32_t number = block_.first; number < block_.end(); ++number) {
    if (is_branch(plan_.at(number).op)) {
      translate_branch(number);
      return;
    }
    translate_instruction(number);
  }
  go_on_to(i.next());
}

void BlockTranslator::translate_instruction(std::uint32_t number) {
  i = plan_.at(number);
  progress_.stall = timing::load_use_stall(progress_.late_register, i);
  progress_.cycles += progress_.stall;
  const bool is_far = plan_.treatment_of(number) == Treatment::far_access;
  if (branch_ && (is_far || needs_many_variables(i.op))) {
    Builder::store(&machine_.state.branch_target, 0, pc_after_branch());
    branch_ = {Condition::always(true), 0, branch_->instruction};
    has_stored_outcome_ = true;
  }
  if (is_far || progress_.unlogged.instructions == 0) {
    log_instructions();  // A stretch never starts with a stall.
  }
  if (is_far) {
    translate_far_access(number);
  } else if (accesses_memory(i.op)) {
    translate_ram_access(number);
  } else if (uses_multiply_unit(i.op)) {
    translate_unit_operation();
  } else {
    apply_semantics();
    count_instruction(1);
  }
  progress_.late_register = timing::late_register(i.op, i);
}

void BlockTranslator::count_instruction(unsigned cycles) {
  progress_.cycles += cycles;
  ++progress_.instructions;
  progress_.unlogged.cycles += std::exchange(progress_.stall, 0) + cycles;
  ++progress_.unlogged.instructions;
}

void BlockTranslator::translate_branch(std::uint32_t number) {
  translate_instruction(number);
  if (is_likely(i.op)) {
    when(!branch_->taken, [&] {
      const Progress taken = progress_;
      progress_.cycles += cost::annulled_slot;
      progress_.unlogged.cycles += cost::annulled_slot;
      go_on_to(i.after_slot());
      progress_ = taken;
    });
    if (std::exchange(branch_->taken, Condition::always(true)).known() == false) {
      return;
    }
  }
  if (block_.is_step) {
    check_limit([&] {
      store_delay_slot();
      finally([&] { leave_between(i.next()); });
    });
  }
  translate_instruction(number + 1);
  take_branch(number);
}

}  // namespace bigboard::mips::translator
