#pragma once

#include <algorithm>
#include <bit>
#include <type_traits>
#include <utility>

#include "sim/cpu/engine/processor.hpp"
#include "sim/cpu/mips/cp0.hpp"
#include "sim/cpu/mips/state.hpp"
#include "sim/cpu/mips/timing.hpp"

// What each instruction does, stated once for the Interpreter, for ThreadedCode and for the
// translator.
//
// `m` is the instruction in progress. It has the `state`, the decoded instruction `i`, the present
// `cycle` (add to it to stall), and:
//   load(address, size), store(address, value, size)   give nullopt or false after a fault
//   branch(taken, target), jump_now(target)            with and without a delay slot
//   raise(code, detail), may_use_cp0(), read_cp0(register)
// An instruction that faults must not have changed any register.
//
// For the translator, a register's value is a translator::Word, and each operation on it writes
// machine code. So values are `auto` here, and the code branches on them only through rarely().

namespace bigboard::mips::semantics {

template <Op op>
using Is = std::integral_constant<Op, op>;

// translator::Word has its own version of each of these.
using std::countl_zero;
using std::rotr;
constexpr std::int32_t as_signed(std::uint32_t value) { return value; }
constexpr std::uint32_t choose(bool first, std::uint32_t a, std::uint32_t b) {
  return first ? a : b;
}
/// Translated code leaves the instruction to the Interpreter if the condition holds.
constexpr bool rarely(bool condition) { return condition; }

auto rs(auto& m) { return std::as_const(m.state.gpr)[m.i.rs]; }
auto rt(auto& m) { return std::as_const(m.state.gpr)[m.i.rt]; }
auto signed_rs(auto& m) { return as_signed(rs(m)); }
auto signed_rt(auto& m) { return as_signed(rt(m)); }
std::uint32_t imm(auto& m) { return m.i.imm; }
std::int32_t signed_imm(auto& m) { return m.i.imm; }
decltype(auto) rd(auto& m) { return m.state.gpr[m.i.rd]; }

// Arithmetic and logic.

/// Bit 31 of `overflow` says whether the result is wrong.
void set_unless_overflow(auto& m, const auto& result, const auto& overflow) {
  if (rarely(as_signed(overflow) < 0)) {
    m.raise(ExceptionCode::overflow, 0);
  } else {
    rd(m) = result;
  }
}

void add_signed(auto& m, const auto& left, const auto& right) {
  const auto sum = left + right;
  set_unless_overflow(m, sum, (left ^ sum) & (right ^ sum));
}

void grow_stack(auto& m, const auto& sp) {
  if (!rarely(sp < m.state.lowest_sp) || m.deepen_stack(sp)) {
    m.state.gpr[reg::sp] = sp;
  }
}

void execute(Is<Op::nop>, auto& /*m*/) {}
void execute(Is<Op::li>, auto& m) { rd(m) = imm(m); }
void execute(Is<Op::add>, auto& m) { add_signed(m, rs(m), rt(m)); }
void execute(Is<Op::addi>, auto& m) { add_signed(m, rs(m), imm(m)); }
void execute(Is<Op::sub>, auto& m) {
  const auto difference = rs(m) - rt(m);
  set_unless_overflow(m, difference, (rs(m) ^ rt(m)) & (rs(m) ^ difference));
}
void execute(Is<Op::addiu>, auto& m) { rd(m) = rs(m) + imm(m); }
void execute(Is<Op::addu>, auto& m) { rd(m) = rs(m) + rt(m); }
void execute(Is<Op::subu>, auto& m) { rd(m) = rs(m) - rt(m); }
void execute(Is<Op::addiu_sp>, auto& m) { grow_stack(m, rs(m) + imm(m)); }
void execute(Is<Op::subu_sp>, auto& m) { grow_stack(m, rs(m) - rt(m)); }
void execute(Is<Op::and_>, auto& m) { rd(m) = rs(m) & rt(m); }
void execute(Is<Op::andi>, auto& m) { rd(m) = rs(m) & imm(m); }
void execute(Is<Op::or_>, auto& m) { rd(m) = rs(m) | rt(m); }
void execute(Is<Op::ori>, auto& m) { rd(m) = rs(m) | imm(m); }
void execute(Is<Op::xor_>, auto& m) { rd(m) = rs(m) ^ rt(m); }
void execute(Is<Op::xori>, auto& m) { rd(m) = rs(m) ^ imm(m); }
void execute(Is<Op::nor>, auto& m) { rd(m) = ~(rs(m) | rt(m)); }
void execute(Is<Op::slt>, auto& m) { rd(m) = signed_rs(m) < signed_rt(m); }
void execute(Is<Op::slti>, auto& m) { rd(m) = signed_rs(m) < signed_imm(m); }
void execute(Is<Op::sltiu>, auto& m) { rd(m) = rs(m) < imm(m); }
void execute(Is<Op::sltu>, auto& m) { rd(m) = rs(m) < rt(m); }
void execute(Is<Op::movn>, auto& m) { rd(m) = choose(rt(m) != 0, rs(m), rd(m)); }
void execute(Is<Op::movz>, auto& m) { rd(m) = choose(rt(m) == 0, rs(m), rd(m)); }

// Shifts and bit fields.

void execute(Is<Op::sll>, auto& m) { rd(m) = rt(m) << imm(m); }
void execute(Is<Op::sllv>, auto& m) { rd(m) = rt(m) << (rs(m) & 31); }
void execute(Is<Op::srl>, auto& m) { rd(m) = rt(m) >> imm(m); }
void execute(Is<Op::srlv>, auto& m) { rd(m) = rt(m) >> (rs(m) & 31); }
void execute(Is<Op::sra>, auto& m) { rd(m) = signed_rt(m) >> imm(m); }
void execute(Is<Op::srav>, auto& m) { rd(m) = signed_rt(m) >> (rs(m) & 31); }
void execute(Is<Op::rotr>, auto& m) { rd(m) = rotr(rt(m), imm(m)); }
void execute(Is<Op::rotrv>, auto& m) { rd(m) = rotr(rt(m), rs(m) & 31); }
void execute(Is<Op::clo>, auto& m) { rd(m) = countl_zero(~rs(m)); }
void execute(Is<Op::clz>, auto& m) { rd(m) = countl_zero(rs(m)); }
void execute(Is<Op::ext>, auto& m) { rd(m) = (rs(m) >> m.i.extra) & imm(m); }
void execute(Is<Op::ins>, auto& m) { rd(m) = (rt(m) & ~imm(m)) | ((rs(m) << m.i.extra) & imm(m)); }
void execute(Is<Op::seb>, auto& m) { rd(m) = sign_extend(rs(m), 8); }
void execute(Is<Op::seh>, auto& m) { rd(m) = sign_extend(rs(m), 16); }
void execute(Is<Op::wsbh>, auto& m) {
  rd(m) = (rs(m) & 0x00FF'00FF) << 8 | (rs(m) >> 8 & 0x00FF'00FF);
}

// Traps. The register forms have an immediate of 0, and the immediate forms read register 0.

auto bound(auto& m) { return rt(m) | imm(m); }
auto signed_bound(auto& m) { return as_signed(bound(m)); }
void trap_if(auto& m, const auto& condition) {
  if (rarely(condition)) {
    m.raise(ExceptionCode::trap, m.i.extra);
  }
}

void execute(Is<Op::teq>, auto& m) { trap_if(m, rs(m) == bound(m)); }
void execute(Is<Op::tne>, auto& m) { trap_if(m, rs(m) != bound(m)); }
void execute(Is<Op::tge>, auto& m) { trap_if(m, signed_rs(m) >= signed_bound(m)); }
void execute(Is<Op::tgeu>, auto& m) { trap_if(m, rs(m) >= bound(m)); }
void execute(Is<Op::tlt>, auto& m) { trap_if(m, signed_rs(m) < signed_bound(m)); }
void execute(Is<Op::tltu>, auto& m) { trap_if(m, rs(m) < bound(m)); }

// The multiply/divide unit, which works in parallel with the pipeline. The translator has no 64-bit
// values, so it has its own form of these: translator/multiply_unit.cpp.

void wait_until(auto& m, Cycle cycle) { m.cycle = std::max(m.cycle, cycle); }

void start_unit(auto& m, cost::UnitTime time) {
  wait_until(m, m.state.unit_free);
  m.state.product_ready = m.cycle + time.latency;
  m.state.unit_free = m.cycle + time.repeat;
}

std::uint64_t hi_lo(auto& m) { return std::uint64_t{m.state.hi} << 32 | m.state.lo; }
void set_hi_lo(auto& m, std::uint64_t value) {
  m.state.hi = value >> 32;
  m.state.lo = value;
}

std::uint64_t multiply(auto& m, auto left, auto right) {
  start_unit(m, timing::multiply(right));
  return static_cast<std::uint64_t>(left) * static_cast<std::uint64_t>(right);
}
std::uint64_t signed_product(auto& m) { return multiply(m, signed_rs(m), signed_rt(m)); }
std::uint64_t product(auto& m) { return multiply(m, rs(m), rt(m)); }

/// The architecture does not define the result of a division by zero. This gives what a
/// shift-and-subtract divider would.
void divide(auto& m, auto dividend, auto divisor) {
  start_unit(m, timing::divide(dividend));
  const std::int64_t wide = dividend;
  if (divisor == 0) {
    m.state.lo = wide < 0 ? 1 : -1;
    m.state.hi = dividend;
  } else {
    m.state.lo = wide / divisor;
    m.state.hi = wide % divisor;
  }
}

std::uint32_t& when_ready(auto& m, std::uint32_t& half) {
  wait_until(m, m.state.product_ready);
  return half;
}

void execute(Is<Op::mult>, auto& m) { set_hi_lo(m, signed_product(m)); }
void execute(Is<Op::multu>, auto& m) { set_hi_lo(m, product(m)); }
void execute(Is<Op::madd>, auto& m) { set_hi_lo(m, hi_lo(m) + signed_product(m)); }
void execute(Is<Op::maddu>, auto& m) { set_hi_lo(m, hi_lo(m) + product(m)); }
void execute(Is<Op::msub>, auto& m) { set_hi_lo(m, hi_lo(m) - signed_product(m)); }
void execute(Is<Op::msubu>, auto& m) { set_hi_lo(m, hi_lo(m) - product(m)); }
void execute(Is<Op::div>, auto& m) { divide(m, signed_rs(m), signed_rt(m)); }
void execute(Is<Op::divu>, auto& m) { divide(m, rs(m), rt(m)); }
void execute(Is<Op::mfhi>, auto& m) { rd(m) = when_ready(m, m.state.hi); }
void execute(Is<Op::mflo>, auto& m) { rd(m) = when_ready(m, m.state.lo); }
void execute(Is<Op::mthi>, auto& m) { when_ready(m, m.state.hi) = rs(m); }
void execute(Is<Op::mtlo>, auto& m) { when_ready(m, m.state.lo) = rs(m); }
void execute(Is<Op::mul>, auto& m) {
  wait_until(m, m.state.unit_free);
  m.cycle += timing::multiply_to_register(signed_rt(m));
  rd(m) = rs(m) * rt(m);
}

// Loads and stores.

auto address(auto& m) { return rs(m) + imm(m); }

template <typename Value>
void load(auto& m, const auto& from) {
  if (const auto value = m.load(from, sizeof(Value))) {
    rd(m) = std::is_signed_v<Value> ? sign_extend(*value, 8 * sizeof(Value)) : *value;
  }
}

void execute(Is<Op::lb>, auto& m) { load<std::int8_t>(m, address(m)); }
void execute(Is<Op::lbu>, auto& m) { load<std::uint8_t>(m, address(m)); }
void execute(Is<Op::lh>, auto& m) { load<std::int16_t>(m, address(m)); }
void execute(Is<Op::lhu>, auto& m) { load<std::uint16_t>(m, address(m)); }
void execute(Is<Op::lw>, auto& m) { load<std::uint32_t>(m, address(m)); }
void execute(Is<Op::sb>, auto& m) { m.store(address(m), rt(m), 1); }
void execute(Is<Op::sh>, auto& m) { m.store(address(m), rt(m), 2); }
void execute(Is<Op::sw>, auto& m) { m.store(address(m), rt(m), 4); }

// Branches and jumps. Those that do not link write their return address to reg::none.

void branch(auto& m, const auto& taken) { m.branch(taken, imm(m)); }
void link(auto& m) { rd(m) = m.i.after_slot(); }
void branch_and_link(auto& m, const auto& taken, const auto& target) {
  link(m);
  m.branch(taken, target);
}
void branch_likely(auto& m, bool taken) {
  link(m);
  if (taken) {
    m.branch(true, imm(m));
  } else {
    m.cycle += cost::annulled_slot;
    m.jump_now(m.i.after_slot());
  }
}
void branch_compact(auto& m, bool taken, std::uint32_t target) {
  m.cycle += taken ? cost::jump_without_slot : 0;
  rd(m) = m.i.next();
  m.jump_now(taken ? target : m.i.next());
}

void execute(Is<Op::beq>, auto& m) { branch(m, rs(m) == rt(m)); }
void execute(Is<Op::bne>, auto& m) { branch(m, rs(m) != rt(m)); }
void execute(Is<Op::blez>, auto& m) { branch(m, signed_rs(m) <= 0); }
void execute(Is<Op::bgtz>, auto& m) { branch(m, signed_rs(m) > 0); }
void execute(Is<Op::bltz>, auto& m) { branch_and_link(m, signed_rs(m) < 0, imm(m)); }
void execute(Is<Op::bgez>, auto& m) { branch_and_link(m, signed_rs(m) >= 0, imm(m)); }
void execute(Is<Op::j>, auto& m) { branch_and_link(m, true, imm(m)); }
void execute(Is<Op::jr>, auto& m) { branch_and_link(m, true, rs(m)); }
void execute(Is<Op::beql>, auto& m) { branch_likely(m, rs(m) == rt(m)); }
void execute(Is<Op::bnel>, auto& m) { branch_likely(m, rs(m) != rt(m)); }
void execute(Is<Op::blezl>, auto& m) { branch_likely(m, signed_rs(m) <= 0); }
void execute(Is<Op::bgtzl>, auto& m) { branch_likely(m, signed_rs(m) > 0); }
void execute(Is<Op::bltzl>, auto& m) { branch_likely(m, signed_rs(m) < 0); }
void execute(Is<Op::bgezl>, auto& m) { branch_likely(m, signed_rs(m) >= 0); }
void execute(Is<Op::beqz_compact>, auto& m) { branch_compact(m, rs(m) == 0, imm(m)); }
void execute(Is<Op::bnez_compact>, auto& m) { branch_compact(m, rs(m) != 0, imm(m)); }
void execute(Is<Op::jr_compact>, auto& m) { branch_compact(m, true, rs(m)); }

void execute(Is<Op::mfc0>, auto& m) {
  if (m.may_use_cp0()) {
    rd(m) = m.read_cp0(Cp0Register{static_cast<std::uint8_t>(imm(m))});
  }
}
void execute(Is<Op::mtc0>, auto& m) {
  if (m.may_use_cp0()) {
    m.write_cp0(Cp0Register{static_cast<std::uint8_t>(imm(m))}, rt(m));
  }
}

void set_interrupt_enable(auto& m, std::uint32_t ie) {
  if (m.may_use_cp0()) {
    const auto before = m.read_cp0(Cp0Register::status);
    if (m.write_cp0(Cp0Register::status, (before & ~status::ie) | ie)) {
      rd(m) = before;
    }
  }
}
void execute(Is<Op::di>, auto& m) { set_interrupt_enable(m, 0); }
void execute(Is<Op::ei>, auto& m) { set_interrupt_enable(m, status::ie); }
void execute(Is<Op::ehb>, auto& m) { m.clear_hazards(); }
void execute(Is<Op::rdpgpr>, auto& m) {
  if (m.may_use_cp0()) {
    rd(m) = rt(m);
  }
}

}  // namespace bigboard::mips::semantics
