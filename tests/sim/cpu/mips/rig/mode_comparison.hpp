#pragma once

#include <string>

#include "sim/cpu/mips/cpu.hpp"

// Runs random programs in the plain mode and in another, and compares all that can be observed. It
// needs no test framework, so that it can be compiled to WebAssembly too.
namespace bigboard::test {

/// Random instructions, polling loops, accesses to registers, and the handlers that they need.
FlashContents program_with_interrupts(unsigned seed);
/// Left to themselves they mostly repeat one exception, so some get a way in and a way on.
FlashContents random_bytes(unsigned seed);

struct ModeComparison {
  /// It is empty if the two runs agree.
  std::string difference;
  std::size_t interrupts = 0;
  std::size_t pages_translated = 0;
};

/// The plain mode runs one long turn. The other runs turns of random lengths, and goes back to a
/// snapshot now and then. Both meet the same interrupts, resets and writes to flash. With some
/// seeds both keep the log, and with some the cycle count passes 2^32.
ModeComparison compare_with_plain_mode(const FlashContents& flash, unsigned seed,
                                       mips::Cpu::Mode mode);

}  // namespace bigboard::test
