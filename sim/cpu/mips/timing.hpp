#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "peripherals/core/memory_map.hpp"
#include "peripherals/core/time.hpp"
#include "sim/cpu/mips/costs.hpp"
#include "sim/cpu/mips/instruction.hpp"

/// The rules that say when each figure of costs.hpp applies. They are pure functions, so that
/// every way of running or analysing code counts the same cycles.
namespace bigboard::mips::timing {

/// The register that `instruction` writes too late for the next instruction, or reg::none.
constexpr std::uint8_t late_register(Op op, const Instruction& instruction) {
  return has_late_result(op) ? instruction.rd : reg::none;
}

/// The load-use stall: how long `instruction` waits for the late register of the one before it.
constexpr unsigned load_use_stall(std::uint8_t late_register, const Instruction& instruction) {
  return instruction.reads(late_register) ? cost::late_result : 0;
}

constexpr unsigned fetch_stall(bool is_two_halfwords) {
  return is_two_halfwords ? cost::second_halfword : 0;
}

constexpr unsigned ram_stall(bool wait_state) { return wait_state ? cost::ram_wait_state : 0; }

/// The cycles of a MIPS32 instruction that does not wait for the multiply/divide unit, and that
/// accesses no memory but RAM.
constexpr unsigned usual_cycles(std::uint8_t late_register, const Instruction& instruction,
                                unsigned ram_stall) {
  return 1 + load_use_stall(late_register, instruction) +
         (accesses_memory(instruction.op) ? ram_stall : 0);
}

// A register access costs no extra cycle unless its clock is slower than the processor's. The
// peripheral bus then carries one access in each of its own periods: a read waits for the end of
// that period, and a write is posted and only delays the next access.

/// The cycles in one period of the clock of the register at a physical address.
constexpr unsigned register_divider(std::uint32_t address, unsigned peripheral_divider) {
  return memory_map::peripheral_bus.contains(address) ? peripheral_divider : 1;
}

/// Returns the cycle at which an access that is made at `cycle` reaches its register.
/// `posted_until` is the access_end() of the last write to the peripheral bus.
constexpr Cycle access_start(Cycle cycle, unsigned divider, Cycle posted_until) {
  return divider > 1 ? std::max(cycle, posted_until + 1) : cycle;
}

/// The last cycle of an access. The divider is a power of two.
constexpr Cycle access_end(Cycle start, unsigned divider) { return start | (divider - 1); }

// The multiply/divide unit stops early when an operand is short.

/// How many bytes a value needs beyond its lowest.
constexpr unsigned upper_bytes(std::uint32_t value) { return (std::bit_width(value | 1U) - 1) / 8; }
constexpr unsigned upper_bytes(std::int32_t value) {
  return upper_bytes(static_cast<std::uint32_t>(value < 0 ? ~value : value) << 1);
}

constexpr cost::UnitTime multiply(auto rt) { return cost::multiply[upper_bytes(rt) / 2]; }
constexpr cost::UnitTime divide(auto dividend) { return cost::divide[upper_bytes(dividend)]; }
constexpr unsigned multiply_to_register(std::int32_t rt) {
  return cost::multiply_to_register[upper_bytes(rt) / 2];
}

}  // namespace bigboard::mips::timing
