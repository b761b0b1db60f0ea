#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <vector>

#include "sim/board/image/image.hpp"
#include "sim/cpu/engine/processor.hpp"
#include "sim/cpu/mips/instruction.hpp"

namespace bigboard {

constexpr bool is_call(const mips::Instruction& i) {
  return mips::changes_flow(i.op) && i.rd != mips::reg::none;
}
constexpr bool jumps_through_register(const mips::Instruction& i) {
  return i.op == mips::Op::jr || i.op == mips::Op::jr_compact || i.op == mips::Op::jr_hb;
}
constexpr bool has_delay_slot(const mips::Instruction& i) {
  return (i.op >= mips::Op::beq && i.op <= mips::Op::bgezl) || i.op == mips::Op::jr_hb;
}
/// Whether this is a branch-likely, whose delay slot runs only if the branch is taken.
constexpr bool annuls_slot(const mips::Instruction& i) {
  return i.op >= mips::Op::beql && i.op <= mips::Op::bgezl;
}
constexpr bool is_always_taken(const mips::Instruction& branch) {
  switch (branch.op) {
  case mips::Op::beq:
  case mips::Op::beql: return branch.rs == branch.rt;
  case mips::Op::bgez:
  case mips::Op::beqz_compact: return branch.rs == 0;
  default: return branch.op == mips::Op::j;
  }
}
constexpr bool is_store(const mips::Instruction& i) {
  return i.op >= mips::Op::sb && i.op <= mips::Op::sw;
}
/// The address after the instruction, and after its delay slot if it has one.
constexpr std::uint32_t address_after(const mips::Instruction& i) {
  return has_delay_slot(i) ? i.after_slot() : i.next();
}

/// Where execution can go from some address, stepping over calls.
struct Reach {
  /// The addresses of the instructions, not counting delay slots.
  std::set<std::uint32_t> addresses;
  std::vector<mips::Instruction> calls;
  /// Some path ends in a return, or in a jump that cannot be followed.
  bool may_leave = false;
  bool has_eret = false;
};

/// The firmware's machine code, read without running it. It needs no symbols. Bit 0 of an address
/// selects MIPS16e.
class Code {
 public:
  explicit Code(Processor& processor) : processor_(&processor) {}
  /// Reads only the flash of an image, which need not be running.
  explicit Code(const Image& image) : image_(&image) {}

  /// These return `std::nullopt` for an address outside flash and RAM.
  [[nodiscard]] std::optional<mips::Instruction> at(std::uint32_t pc) const;
  [[nodiscard]] std::optional<std::uint32_t> word_at(std::uint32_t address) const;
  [[nodiscard]] std::optional<std::uint32_t> read(std::uint32_t address, unsigned size) const;

  /// The call that returns to this address.
  [[nodiscard]] std::optional<mips::Instruction> call_before(std::uint32_t return_address) const;
  /// Returns the target of a jump or call, if the instruction contains it or the code has just
  /// loaded it into a register.
  [[nodiscard]] std::optional<std::uint32_t> target_of(const mips::Instruction& jump) const;
  /// Returns the addresses that can follow an instruction and its delay slot, in rising order.
  [[nodiscard]] std::vector<std::uint32_t> successors(const mips::Instruction& i) const;
  [[nodiscard]] Reach reach_from(std::uint32_t pc) const;

 private:
  // These search the `range` MIPS32 instructions before `pc`. The first finds the instruction that
  // last wrote a register, and the second the constant that was loaded into it.
  [[nodiscard]] std::optional<mips::Instruction> writer_of(std::uint8_t number, std::uint32_t pc,
                                                           std::uint32_t range) const;
  [[nodiscard]] std::optional<std::uint32_t> constant_in(std::uint8_t number, std::uint32_t pc,
                                                         std::uint32_t range) const;
  [[nodiscard]] std::vector<std::uint32_t> switch_cases(const mips::Instruction& jump) const;

  /// One of these is null.
  Processor* processor_ = nullptr;
  const Image* image_ = nullptr;
};

}  // namespace bigboard
