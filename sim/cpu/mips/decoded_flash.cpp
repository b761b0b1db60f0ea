#include "sim/cpu/mips/decoded_flash.hpp"

#include <algorithm>
#include <bitset>

#include "sim/cpu/mips/memory.hpp"
#include "sim/cpu/mips/routines.hpp"
#include "sim/cpu/mips/timing.hpp"

namespace bigboard::mips {
namespace {

/// The most instructions that an idle loop can have before its branch.
constexpr std::uint32_t longest_idle_loop = 12;

bool only_computes(Op op) { return op <= Op::wsbh && op != Op::movn && op != Op::movz; }

}  // namespace

// Decoding reads four bytes, so the last instruction starts four bytes before the end.
DecodedFlash::DecodedFlash(std::uint32_t first_pc, std::span<const std::uint8_t> bytes,
                           const std::set<std::uint32_t>& breakpoints)
    : first_pc_(first_pc),
      shift_(first_pc % 2 == 0 ? 2 : 1),
      bytes_(bytes),
      breakpoints_(breakpoints),
      code_(((bytes.size() - 4) >> shift_) + 1) {
  refresh();
}

void DecodedFlash::refresh() {
  refresh({memory_map::physical(first_pc_ & ~1U), static_cast<std::uint32_t>(bytes_.size())});
}

void DecodedFlash::refresh(Region region) {
  const std::int64_t base = memory_map::physical(first_pc_ & ~1U);
  const std::int64_t count = std::ssize(code_);
  // An instruction's routine depends on the next instruction. That of a loop's branch depends on
  // its delay slot and on the loop's body.
  const std::int64_t first = std::max<std::int64_t>(((region.base - base) >> shift_) - 3, 0);
  const std::int64_t end =
      std::min(((region.end() - base) >> shift_) + longest_idle_loop + 1, count);
  for (std::int64_t number = first; number < end; ++number) {
    code_[number].i = decode(number);
    if (!breakpoints_.empty() && needs_mark(code_[number].i, number)) {
      code_[number].i.op = mark;
    }
  }
  for (std::int64_t number = first; number < end; ++number) {
    choose_routines(number);
  }
}

// A routine adds the load-use stall of the next instruction ahead of time, but the run must stop
// before that stall. So a load that may come just before a breakpoint is marked too.
bool DecodedFlash::needs_mark(const Instruction& i, std::size_t number) const {
  if (breakpoints_.contains(i.pc & ~1U)) {
    return true;
  }
  return has_late_result(i.op) && (i.is_mips16() || breakpoints_.contains(i.next()) ||
                                   (number != 0 && changes_flow(decode(number - 1).op)));
}

void DecodedFlash::choose_routines(std::size_t number) {
  Decoded& decoded = code_[number];
  const Routines declined = routines_for(Op::reserved);
  // Routines do not check for the end of flash when they move past the next instruction and its
  // delay slot, so the last few instructions are left to the Interpreter.
  if (number + (12 >> shift_) >= code_.size()) {
    decoded.run = declined.usual;
    decoded.run_in_slot = declined.in_slot;
    return;
  }
  const Instruction& next = code_[number + (decoded.i.size >> shift_)].i;
  decoded.stall_of_next =
      timing::load_use_stall(timing::late_register(decoded.i.op, decoded.i), next);
  const Routines routines = routines_for(decoded.i.op);
  decoded.run_in_slot = decoded.i.is_two_halfwords() ? declined.in_slot : routines.in_slot;
  decoded.closes_idle_loop = closes_idle_loop(number);
  if (decoded.i.is_two_halfwords()) {
    decoded.run = routines.two_halfwords;
  } else if (decoded.closes_idle_loop) {
    decoded.run = routines.idle_loop;
  } else if (decoded.i.is_mips16() || closes_idle_loop(number + 1)) {
    decoded.run = routines.usual;
  } else {
    decoded.run = routine_for_pair(decoded.i.op, next.op);
  }
}

Instruction DecodedFlash::decode(std::size_t number) const {
  const std::uint32_t offset = number << shift_;
  const std::uint32_t word = read_bytes(&bytes_[offset], 4);
  return shift_ == 2 ? decode_mips32(first_pc_ + offset, word)
                     : decode_mips16(first_pc_ + offset, word, word >> 16);
}

/// Whether this branch closes an idle loop, in which every pass does the same as long as memory
/// does not change. Such a loop has no other branch, stores nothing, and reads no register that an
/// earlier pass wrote.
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
    if (at != number && !only_computes(i.op) && !is_load(i.op)) {
      return false;
    }
    inputs[i.rs] = inputs[i.rs] || !written[i.rs];
    inputs[i.rt] = inputs[i.rt] || !written[i.rt];
    written[i.rd] = true;
  }
  return (inputs & written).none();
}

}  // namespace bigboard::mips
