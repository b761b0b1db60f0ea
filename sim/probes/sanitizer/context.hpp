#pragma once

#include <cstdint>
#include <span>

#include "peripherals/core/diagnostics.hpp"
#include "sim/cpu/mips/memory.hpp"
#include "sim/probes/sanitizer/call_stack.hpp"

namespace bigboard::sanitizer {

inline constexpr std::uint8_t v0 = 2;
using mips::reg::gp;

/// The checks keep a shadow of each register. HI and LO follow those that instructions name.
inline constexpr unsigned hi = mips::reg::none + 1;
inline constexpr unsigned lo = hi + 1;
inline constexpr unsigned register_count = lo + 1;

/// A load or a store that is about to happen. It lies within one word.
struct Access {
  /// The physical address.
  std::uint32_t address;
  std::uint8_t size;
  /// The registers that hold the address and the data.
  std::uint8_t base;
  std::uint8_t data;
  /// The lowest bit of the data register that takes part. Only LWL and SWL leave out bit 0.
  std::uint8_t shift = 0;
  bool is_in_ram = false;

  /// A mask as wide as the access.
  [[nodiscard]] std::uint32_t mask() const { return ~0U >> (32 - 8 * size); }
  /// The lowest bit of the word in memory that takes part.
  [[nodiscard]] unsigned first_bit() const { return 8 * (address % 4); }
};

/// What all the checks look at.
struct Context {
  const mips::State& cpu;
  std::span<const std::uint8_t> ram;
  const ProgramMap& map;
  CallStack& calls;
  Diagnostics& diagnostics;

  [[nodiscard]] std::uint32_t address_in(unsigned number) const {
    return memory_map::physical(cpu.gpr[number]);
  }
  [[nodiscard]] std::uint32_t sp() const { return address_in(mips::reg::sp); }
};

/// Mixes two numbers into the subject of a finding.
constexpr std::uint32_t subject_of(std::uint32_t first, std::uint32_t second) {
  return first * 0x9E37'79B1U + second;
}

}  // namespace bigboard::sanitizer
