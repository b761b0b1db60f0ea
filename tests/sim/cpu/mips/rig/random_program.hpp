#pragma once

#include "tests/sim/cpu/mips/rig/code_writer.hpp"

namespace bigboard::test {

/// Most programs reach from here into the translator's next page.
inline constexpr std::uint32_t program_start = 0x9D00'0500;
/// The middle of RAM, which gp points to.
inline constexpr std::uint32_t data_base = 0xA000'4000;

/// Writes random code whose outcome the architecture defines, and which raises no exception.
/// It leaves gp, k0 and k1 alone, and runs on to whatever is written after it.
class RandomProgram : public CodeWriter {
 public:
  /// Boot flash gets a jump to the program, and the program starts by setting every register.
  RandomProgram(FlashContents& flash, Dice& dice);

  /// Each writes an instruction, with whatever it needs around it.
  void mips32();
  /// One word that could stand in a delay slot.
  void simple_mips32();
  /// A stretch of MIPS16e, from JALX into it to the way back.
  void mips16(unsigned length);

  /// A register that random code may write.
  unsigned destination();

 private:
  void computation();
  void memory_access();
  void forward_branch();
  void forward_jump();
  void counted_loop();

  void mips16_piece();
  void mips16_computation(bool may_extend);
  void mips16_memory_access();
  void mips16_frame();
  void mips16_branch();
  void mips16_jump();
  void mips16_jal(std::uint32_t target, bool exchange);
  void extend(std::uint32_t immediate);
  /// Points a register of MIPS16e's eight, and sp, at the middle of RAM.
  void mips16_point_at_data(unsigned field);

  Dice& dice_;
};

}  // namespace bigboard::test
