#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "tests/support/scratch.hpp"

namespace bigboard::test {

struct ProgramOptions {
  /// The program is NAME.elf, and its source NAME.s or NAME.c.
  std::string name = "program";
  /// DEVCFG3 to DEVCFG0: 40 MHz from the internal oscillator, the bus undivided, and no watchdog
  /// or JTAG.
  std::array<std::uint32_t, 4> configuration{0xCFFF'FFFF, 0xFFF9'FFD9, 0xFF7F'CF59, 0x7FFF'FFFB};
  /// Added to the compiler's own, which include -O1.
  std::string flags;
};

// Both functions build a small program for the chip and return its ELF file, or throw with the
// compiler's messages.
//
// Start-up sets the stack, initialises the variables, selects multi-vector mode and calls `main`,
// with interrupts disabled and the RAM wait state on. If `main` returns, or an exception finds no
// `general_exception`, the program spins. The function `vector_N`, if there is one, serves vector
// N, through a jump and a NOP as XC32 does it. Registers and their aliases go by their names.

/// The source starts in .text, in `noreorder` mode: delay slots are as written. The entry points
/// need no `.globl`. Beside the instructions there are
///
///     write T2CONSET, 0x8000    stores a constant, and changes only $t8 and $t9
///     read $v0, TMR2            loads a word: LUI and LW
///     function NAME             a label that has a symbol, and lasts until the next function
std::filesystem::path assemble(const Scratch& scratch, std::string_view source,
                               const ProgramOptions& options = {});

/// C with no library. Registers are volatile variables, and `ISR(8) { ... }` defines a handler,
/// within which interrupts stay masked. There are enable_interrupts() and disable_interrupts().
std::filesystem::path compile(const Scratch& scratch, std::string_view source,
                              const ProgramOptions& options = {});

}  // namespace bigboard::test
