#pragma once

#include <cstddef>
#include <cstdint>

namespace bigboard::mips {

/// What an instruction does. MIPS32 and MIPS16e decode to the same operations.
// clang-format off
enum class Op : std::uint8_t {
  nop, li,
  add, addi, addiu, addu, sub, subu, addiu_sp, subu_sp,
  and_, andi, or_, ori, xor_, xori, nor,
  slt, slti, sltiu, sltu, movn, movz,
  sll, sllv, srl, srlv, sra, srav, rotr, rotrv,
  clo, clz, ext, ins, seb, seh, wsbh,
  teq, tne, tge, tgeu, tlt, tltu,
  mult, multu, madd, maddu, msub, msubu, div, divu, mthi, mtlo,
  sb, sh, sw,
  mtc0, di, ei, ehb, rdpgpr,
  // The results of these come too late for the next instruction.
  lb, lbu, lh, lhu, lw, mul, mfhi, mflo, mfc0,
  // These have a delay slot.
  beq, bne, blez, bgtz, bltz, bgez, j, jr,
  beql, bnel, blezl, bgtzl, bltzl, bgezl,
  // These jump without a delay slot.
  beqz_compact, bnez_compact, jr_compact,
  // These are rare, or they change what the processor may do next.
  lwl, lwr, ll, sc, lw_pc,
  swl, swr, addiu_pc, save, restore,
  rdhwr, wait, syscall, break_, sdbbp, unusable, reserved,
  jr_hb, eret,
};
// clang-format on

inline constexpr std::size_t op_count = static_cast<std::size_t>(Op::eret) + 1;

constexpr bool has_late_result(Op op) {
  return (op >= Op::lb && op <= Op::mfc0) || (op >= Op::lwl && op <= Op::lw_pc);
}
constexpr bool accesses_memory(Op op) {
  return (op >= Op::sb && op <= Op::sw) || (op >= Op::lb && op <= Op::lw);
}
constexpr bool changes_flow(Op op) {
  return (op >= Op::beq && op <= Op::jr_compact) || op >= Op::jr_hb;
}
constexpr bool is_load(Op op) { return op >= Op::lb && op <= Op::lw; }
constexpr bool uses_multiply_unit(Op op) {
  return (op >= Op::mult && op <= Op::mtlo) || (op >= Op::mul && op <= Op::mflo);
}
constexpr bool is_rare(Op op) { return op >= Op::lwl; }

namespace reg {
inline constexpr std::uint8_t a0 = 4;
inline constexpr std::uint8_t s0 = 16;
inline constexpr std::uint8_t t8 = 24;
inline constexpr std::uint8_t gp = 28;
inline constexpr std::uint8_t sp = 29;
inline constexpr std::uint8_t ra = 31;
/// A dummy register that nothing reads. Writes to register 0 go here, and so does the return
/// address of a jump that does not link.
inline constexpr std::uint8_t none = 32;
}  // namespace reg

/// A decoded instruction. Whatever its encoding, it writes rd and reads rs and rt. An operand that
/// it does not need is register 0.
struct Instruction {
  Op op = Op::reserved;
  std::uint8_t rd = reg::none;
  std::uint8_t rs = 0;
  std::uint8_t rt = 0;
  /// The immediate, already extended and shifted. For a branch it is the address of the target, and
  /// for EXT and INS it is the mask.
  std::uint32_t imm = 0;
  /// Bit 0 is set in MIPS16e, here and in every other address of code.
  std::uint32_t pc = 0;
  /// A bit field's position, the code of a trap, or the registers of SAVE and RESTORE.
  std::uint16_t extra = 0;
  std::uint8_t size = 4;

  [[nodiscard]] constexpr bool is_mips16() const { return (pc & 1U) != 0; }
  [[nodiscard]] constexpr bool is_two_halfwords() const { return is_mips16() && size == 4; }
  [[nodiscard]] constexpr bool reads(std::uint8_t number) const {
    return (rs ^ number) * (rt ^ number) == 0;  // no branch for the host to mispredict
  }
  [[nodiscard]] constexpr std::uint32_t next() const { return pc + size; }
  [[nodiscard]] constexpr std::uint32_t after_slot() const {
    return next() + (is_mips16() ? 2 : 4);
  }
};

constexpr std::uint32_t bits(std::uint32_t word, unsigned lsb, unsigned width) {
  return (word >> lsb) & ((1U << width) - 1);
}
constexpr std::uint32_t sign_extend(std::uint32_t value, unsigned width) {
  return static_cast<std::int32_t>(value << (32 - width)) >> (32 - width);
}

/// The last step of both decoders. It redirects writes to register 0, and marks the instructions
/// that grow the stack.
constexpr Instruction normalised(Instruction instruction) {
  if (instruction.rd == 0) {
    instruction.rd = reg::none;
  }
  if (instruction.rd == reg::sp && instruction.rs == reg::sp) {
    if (instruction.op == Op::addiu && static_cast<std::int32_t>(instruction.imm) < 0) {
      instruction.op = Op::addiu_sp;
    } else if (instruction.op == Op::subu) {
      instruction.op = Op::subu_sp;
    }
  }
  return instruction;
}

Instruction decode_mips32(std::uint32_t pc, std::uint32_t word);

/// Whether a MIPS16e instruction that starts with `first` goes on into a second halfword.
constexpr bool needs_second_halfword(std::uint16_t first) {
  return first >> 11 == 0b11110 || first >> 11 == 0b00011;
}
Instruction decode_mips16(std::uint32_t pc, std::uint16_t first, std::uint16_t second);

}  // namespace bigboard::mips
