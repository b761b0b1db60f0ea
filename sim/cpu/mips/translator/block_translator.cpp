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
         (op >= Op::mtc0 && op <= Op::ei) || uses_multiply_unit(op);
}

unsigned size_of_access(Op op) {
  if (op == Op::lw || op == Op::sw) {
    return 4;
  }
  return op == Op::lh || op == Op::lhu || op == Op::sh ? 2 : 1;
}

/// Whether an address is aligned, and lies in a memory as KSEG0 or KSEG1 shows it.
Condition lies_in(Region memory, const Word& address, unsigned size) {
  return (address & ~((kseg0 ^ kseg1) | (memory.size - size))) == (kseg0 | memory.base);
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

std::optional<Word> BlockTranslator::load(const Word& address, unsigned size) {
  const Memories& memories = machine_.memories;
  switch (memory_) {
  case Memory::ram:
    return Builder::load(memories.ram, address & (memories.chip->ram.size - 1), size);
  case Memory::flash:
    return Builder::load(memories.program_flash, address & (memories.chip->program_flash.size - 1),
                         size);
  case Memory::steady_register: return Builder::load(&machine_.steady_read.value);
  case Memory::unknown: break;
  }
  const Word offset = address - kseg1;
  if (rarely({Comparison::overlapping, offset, ~(memories.chip->ram.size - size)})) {
    decline();
    return std::nullopt;
  }
  return Builder::load(memories.ram, offset, size);
}

void BlockTranslator::store(const Word& address, const Word& value, unsigned size) {
  const std::uint32_t ram_size = machine_.memories.chip->ram.size;
  const Word offset = memory_ == Memory::ram ? address & (ram_size - 1) : address - kseg1;
  if (memory_ != Memory::ram && rarely({Comparison::overlapping, offset, ~(ram_size - size)})) {
    decline();
  } else {
    Builder::store(machine_.memories.ram, offset, value, size);
  }
}

bool BlockTranslator::write_cp0(Cp0Register name, const Word& value) {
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

void BlockTranslator::offer_to_skip(std::uint32_t pc) {
  const std::uint32_t* room = machine_.idle_loops.room_needed_at(pc);
  if (room != nullptr && machine_.log == nullptr) {
    when(Word(*this, variable::clock) + Builder::load(room) < Word(*this, variable::limit),
         [&] { call_helper(pc + at_idle_loop); });
  }
}

void BlockTranslator::begin(const Block& block) {
  unsigned unit_cycles = 0;
  unsigned cycles = 0;
  unsigned instructions = 0;
  unsigned longest_wait = 0;
  std::uint8_t late = reg::none;
  for (std::uint32_t number = block.first; number < block.first + block.length; ++number) {
    const Instruction& each = plan_.at(number);
    const bool is_inline = plan_.treatment_of(number) == Treatment::inline_code;
    cycles += is_inline ? timing::usual_cycles(late, each, machine_.ram_stall)
                        : timing::load_use_stall(late, each);
    instructions += is_inline ? 1 : 0;
    late = timing::late_register(each.op, each);
    if (uses_multiply_unit(each.op)) {
      unit_cycles += longest_unit_time(each.op);
      longest_wait = longest_unit_time(Op::div);
    }
  }
  const std::uint32_t pc = plan_.at(block.first).pc;
  progress_ = {.unlogged = {pc}};
  add_to(variable::clock, cycles);
  progress_.cycles = -static_cast<std::int32_t>(cycles);
  const Word end = Word(*this, variable::clock) + (unit_cycles + longest_wait);
  when_rarely(end >= Word(*this, variable::limit), [&] { leave_at(pc, Exit::near_limit); });
  add_to(variable::instructions, instructions);
  progress_.instructions = -static_cast<std::int32_t>(instructions);
  log_arguments(pc);
}

void BlockTranslator::translate(const Block& block) {
  offer_to_skip(plan_.at(block.first).pc);
  begin(block);
  for (std::uint32_t number = block.first; number < block.first + block.length; ++number) {
    if (is_branch(plan_.at(number).op)) {
      translate_branch(number);
      return;
    }
    translate_instruction(number);
  }
  go_to(i.next());
}

void BlockTranslator::translate_instruction(std::uint32_t number) {
  i = plan_.at(number);
  progress_.stall = timing::load_use_stall(progress_.late_register, i);
  progress_.cycles += progress_.stall;
  const Treatment treatment = plan_.treatment_of(number);
  if (branch_ && (treatment != Treatment::inline_code || needs_many_variables(i.op))) {
    Builder::store(&machine_.state.branch_target, 0, pc_after_branch());
    branch_ = {Condition::always(true), 0, branch_->instruction};
    has_stored_outcome_ = true;
  }
  if (treatment != Treatment::inline_code) {
    log_instructions();
    settle_counts();
    treatment == Treatment::any_access ? translate_any_access() : call_interpreter();
    known_ = {};
    progress_.unlogged = {i.next()};
  } else {
    if (progress_.unlogged.instructions == 0) {
      log_instructions();  // A stretch never starts with a stall.
    }
    if (uses_multiply_unit(i.op)) {
      translate_unit_operation();
    } else {
      apply_semantics();
      count_instruction();
    }
  }
  progress_.late_register = timing::late_register(i.op, i);
}

void BlockTranslator::count_instruction() {
  const unsigned cycles = timing::usual_cycles(reg::none, i, machine_.ram_stall);
  progress_.cycles += cycles;
  ++progress_.instructions;
  progress_.unlogged.cycles += std::exchange(progress_.stall, 0) + cycles;
  ++progress_.unlogged.instructions;
}

Condition BlockTranslator::repeats_steady_read(const Word& address, unsigned size) {
  const SteadyRead& steady = machine_.steady_read;
  Word difference = Builder::load(&steady.address) ^ address;
  for (const auto& [member, value] : {std::pair{&steady.size, size}, {&steady.divider, 1}}) {
    const Word more = Builder::load(member) ^ value;
    difference = difference | more;
  }
  return difference == 0;
}

void BlockTranslator::translate_any_access() {
  const unsigned size = size_of_access(i.op);
  const Word address = read(i.rs) + i.imm;
  forget_variables();
  const auto known = known_;
  const auto in = [&](Memory memory, unsigned cycles) {
    return [&, memory, cycles] {
      memory_ = memory;
      apply_semantics();
      memory_ = Memory::unknown;
      add_to(variable::clock, cycles);
      add_to(variable::instructions, 1);
      log({i.pc, static_cast<std::uint16_t>(cycles), 1, 0});
      known_ = known;
    };
  };
  const ChipModel& chip = *machine_.memories.chip;
  const auto try_register = [&] {
    when(repeats_steady_read(address, size), in(Memory::steady_register, 1),
         [&] { call_interpreter(); });
  };
  when(lies_in(chip.ram, address, size), in(Memory::ram, 1 + machine_.ram_stall), [&] {
    if (is_load(i.op)) {
      when(lies_in(chip.program_flash, address, size), in(Memory::flash, 1 + cost::flash_load),
           try_register);
    } else {
      call_interpreter();
    }
  });
}

void BlockTranslator::call_helper(std::uint32_t argument) {
  emitter.call_helper(argument);
  when_rarely(Word(*this, variable::limit) == 0, [&] { emitter.leave(Exit::finished); });
}

void BlockTranslator::call_interpreter() {
  if (branch_) {
    store_delay_slot();
  }
  call_helper(i.pc);
}

void BlockTranslator::translate_branch(std::uint32_t number) {
  translate_instruction(number);
  if (is_likely(i.op)) {
    when(!branch_->taken, [&] {
      const Progress taken = progress_;
      progress_.cycles += cost::annulled_slot;
      progress_.unlogged.cycles += cost::annulled_slot;
      go_to(i.after_slot());
      progress_ = taken;
    });
    if (std::exchange(branch_->taken, Condition::always(true)).known() == false) {
      return;
    }
  }
  translate_instruction(number + 1);
  take_branch(number);
}

}  // namespace bigboard::mips::translator
