#include "sim/mips/decoded_flash.hpp"

#include <algorithm>
#include <bitset>

#include "sim/mips/memory.hpp"
#include "sim/mips/routines.hpp"

namespace bigboard::mips {
namespace {

/// In instructions before the branch.
constexpr std::uint32_t longest_idle_loop = 12;

bool only_computes(Op op) { return op <= Op::wsbh && op != Op::movn && op != Op::movz; }
bool only_loads(Op op) { return op >= Op::lb && op <= Op::lw; }

}  // namespace

// The last instruction is the last that has four bytes to itself.
DecodedFlash::DecodedFlash(std::uint32_t first_pc, std::span<const std::uint8_t> bytes)
    : first_pc_(first_pc),
      shift_(first_pc % 2 == 0 ? 2 : 1),
      bytes_(bytes),
      code_(((bytes.size() - 4) >> shift_) + 1) {
  refresh({memory_map::physical(first_pc & ~1U), static_cast<std::uint32_t>(bytes.size())});
}

void DecodedFlash::refresh(Region region) {
  const std::int64_t base = memory_map::physical(first_pc_ & ~1U);
  const std::int64_t count = std::ssize(code_);
  // An instruction depends on its second halfword, and a loop's branch on its slot and its body.
  const std::int64_t first = std::max<std::int64_t>(((region.base - base) >> shift_) - 1, 0);
  const std::int64_t end =
      std::min(((region.end() - base) >> shift_) + longest_idle_loop + 1, count);
  for (std::int64_t number = first; number < end; ++number) {
    code_[number].i = decode(number);
  }
  for (std::int64_t number = first; number < end; ++number) {
    Decoded& decoded = code_[number];
    // Routines step to the next instruction unchecked, so those at the end are left to a Step.
    const bool is_near_end = number + (4 >> shift_) >= count;
    const Routines routines = routines_for(is_near_end ? Op::reserved : decoded.i.op);
    if (decoded.i.is_two_halfwords()) {
      decoded.run = routines.two_halfwords;
      decoded.run_in_slot = routines_for(Op::reserved).in_slot;
    } else {
      decoded.run = !is_near_end && closes_idle_loop(number) ? routines.idle_loop : routines.usual;
      decoded.run_in_slot = routines.in_slot;
    }
  }
}

Instruction DecodedFlash::decode(std::size_t number) const {
  const std::uint32_t offset = number << shift_;
  const std::uint32_t word = read_bytes(&bytes_[offset], 4);
  return shift_ == 2 ? decode_mips32(first_pc_ + offset, word)
                     : decode_mips16(first_pc_ + offset, word, word >> 16);
}

/// Whether each pass of the loop must do just what the last one did while memory stays the same:
/// it runs straight, stores nothing, and reads no register that an earlier pass wrote.
bool DecodedFlash::closes_idle_loop(std::size_t number) const {
  const Instruction& branch = code_[number].i;
  if (branch.op < Op::beq || branch.op > Op::j || branch.is_mips16()) {
    return false;
  }
  const std::size_t head = index().number_of(branch.imm);
  if (head > number || number - head > longest_idle_loop ||
      !only_computes(code_[number + 1].i.op)) {
    return false;
  }
  std::bitset<reg::none + 1> written;
  std::bitset<reg::none + 1> inputs;
  for (std::size_t at = head; at <= number + 1; ++at) {
    const Instruction& i = code_[at].i;
    if (at != number && !only_computes(i.op) && !only_loads(i.op)) {
      return false;
    }
    inputs[i.rs] = inputs[i.rs] || !written[i.rs];
    inputs[i.rt] = inputs[i.rt] || !written[i.rt];
    written[i.rd] = true;
  }
  return (inputs & written).none();
}

}  // namespace bigboard::mips
