// The part of BlockTranslator for the multiply/divide unit. It follows semantics.hpp and
// timing.hpp, in 32-bit values.

#include "sim/cpu/mips/translator/block_translator.hpp"

namespace bigboard::mips::translator {
namespace {

/// The number whose width decides how early the unit stops: see timing::upper_bytes().
Word magnitude_of(const Word& value, bool is_signed) {
  return is_signed ? value ^ (value << 1) : value;
}

/// `costs` has an entry for each of equal steps of width, up to 32 bits.
template <typename Costs, typename Member>
Word by_width(const Word& magnitude, const Costs& costs, const Member& member) {
  Word cycles = std::invoke(member, costs[0]);
  for (std::size_t step = 1; step < costs.size(); ++step) {
    cycles = choose(magnitude >= 1U << (32 / costs.size() * step), std::invoke(member, costs[step]),
                    cycles);
  }
  return cycles;
}

}  // namespace

unsigned BlockTranslator::longest_unit_time(Op op) {
  return op == Op::div || op == Op::divu
             ? cost::divide.back().latency
             : std::max(cost::multiply.back().latency, cost::multiply_to_register.back());
}

// These cycles share their high word with the clock, so the low words can be compared.
void BlockTranslator::wait_until(const Cycle& cycle) {
  const Word clock(*this, variable::clock);
  const Word later = Builder::load(&cycle) - progress_.cycles;
  emitter.choose(variable::clock, (clock < later).test(), later.operand(), clock.operand());
}

template <typename Costs>
void BlockTranslator::start_unit(const Word& magnitude, const Costs& costs) {
  wait_until(machine_.state.unit_free);
  for (const auto& [cycle, time] :
       {std::pair{&machine_.state.product_ready, &cost::UnitTime::latency},
        {&machine_.state.unit_free, &cost::UnitTime::repeat}}) {
    const Word end = by_width(magnitude, costs, time) + progress_.cycles;
    Builder::store(cycle, 0, Word(*this, variable::clock) + end);
  }
}

void BlockTranslator::translate_multiplication() {
  const State& registers = machine_.state;
  const bool is_signed = i.op == Op::mult || i.op == Op::madd || i.op == Op::msub;
  start_unit(magnitude_of(read(i.rt), is_signed), cost::multiply);
  Word high = compute(is_signed ? Operation::multiply_high_signed : Operation::multiply_high,
                      read(i.rs), read(i.rt));
  Word low = read(i.rs) * read(i.rt);
  if (i.op == Op::madd || i.op == Op::maddu) {
    const Word before = Builder::load(&registers.lo);
    low = before + low;
    high = high + choose(low < before, 1, 0);
    high = Builder::load(&registers.hi) + high;
  } else if (i.op == Op::msub || i.op == Op::msubu) {
    const Word before = Builder::load(&registers.lo);
    high = high + choose(before < low, 1, 0);
    low = before - low;
    high = Builder::load(&registers.hi) - high;
  }
  Builder::store(&registers.hi, 0, high);
  Builder::store(&registers.lo, 0, low);
}

void BlockTranslator::translate_division() {
  const bool is_signed = i.op == Op::div;
  start_unit(magnitude_of(read(i.rs), is_signed), cost::divide);
  const Word quotient =
      compute(is_signed ? Operation::divide_signed : Operation::divide, read(i.rs), read(i.rt));
  Builder::store(&machine_.state.lo, 0, quotient);
  const Word whole = quotient * read(i.rt);
  Builder::store(&machine_.state.hi, 0, read(i.rs) - whole);
}

void BlockTranslator::translate_unit_operation() {
  const State& registers = machine_.state;
  // The host's own division would trap on 0, and could on -1.
  if ((i.op == Op::div || i.op == Op::divu) && rarely(read(i.rt) + 1 < 2)) {
    decline();
    return;
  }
  begin_stall();
  const std::uint32_t& half = i.op == Op::mfhi || i.op == Op::mthi ? registers.hi : registers.lo;
  switch (i.op) {
  case Op::mfhi:
  case Op::mflo:
    wait_until(registers.product_ready);
    write(i.rd, Builder::load(&half));
    break;
  case Op::mthi:
  case Op::mtlo:
    wait_until(registers.product_ready);
    Builder::store(&half, 0, read(i.rs));
    break;
  case Op::mul:
    wait_until(registers.unit_free);
    add_to(variable::clock, by_width(magnitude_of(read(i.rt), true), cost::multiply_to_register,
                                     [](unsigned cycles) { return cycles; }));
    write(i.rd, read(i.rs) * read(i.rt));
    break;
  case Op::div:
  case Op::divu: translate_division(); break;
  default: translate_multiplication();
  }
  count_instruction(1);
  log_stalled_instruction();
}

}  // namespace bigboard::mips::translator
