#pragma once

#include <optional>
#include <set>
#include <span>
#include <vector>

#include "sim/cpu/mips/decoded_flash.hpp"

namespace bigboard::mips::translator {

/// Flash is translated a page at a time. This many instructions make a page.
inline constexpr std::uint32_t page_length = 256;

/// Whether this is a branch or jump that is translated together with its delay slot.
constexpr bool is_branch(Op op) { return op >= Op::beq && op <= Op::bgezl; }

/// What running the code has shown about an instruction.
struct Experience {
  /// Code of another page, or a jump through a register, has led here.
  bool is_target : 1 = false;
  /// It has accessed something other than RAM in KSEG1.
  bool leaves_ram : 1 = false;
  /// About how many instructions run before one that starts a block, or 0 if that is not known.
  std::uint8_t distance_to_entry : 5 = 0;
};

/// How an instruction is translated.
enum class Treatment {
  /// Not at all. It ends the translated code.
  none,
  /// Into code of its own.
  inline_code,
  /// A load or a store that tries each memory in turn, and then calls the Interpreter. It ends its
  /// block, since that call can move the deadline.
  any_access,
  /// Into a call of the Interpreter. It ends its block too.
  interpreted,
};

/// Instructions that are entered only at the first. Instructions go by their numbers in the flash.
struct Block {
  std::uint32_t first;
  /// The delay slot of a branch belongs to the branch's block.
  std::uint32_t length;
};

/// Divides one page of MIPS32 code into blocks.
class PagePlan {
 public:
  /// `experience` has an entry for each instruction of the flash. A block starts at each address of
  /// `functions`.
  PagePlan(const DecodedFlash::Index& code, std::span<Experience> experience, std::uint32_t page,
           const std::set<std::uint32_t>& functions);

  [[nodiscard]] const DecodedFlash::Index& code() const { return code_; }
  [[nodiscard]] const Instruction& at(std::uint32_t number) const { return code_.first[number].i; }
  [[nodiscard]] Treatment treatment_of(std::uint32_t number) const;
  [[nodiscard]] const std::vector<Block>& blocks() const { return blocks_; }
  /// Returns the index of the block that starts with this instruction, if this page has one.
  [[nodiscard]] std::optional<std::size_t> block_at(std::uint32_t number) const;

 private:
  [[nodiscard]] Treatment own_treatment(std::uint32_t number) const;
  /// Marks the accesses whose address the code has just loaded, if that is not in RAM.
  void foresee_accesses();
  [[nodiscard]] std::vector<bool> find_starts() const;

  DecodedFlash::Index code_;
  std::span<Experience> experience_;
  const std::set<std::uint32_t>& functions_;
  std::uint32_t first_;
  std::uint32_t end_;
  std::vector<Block> blocks_;
};

}  // namespace bigboard::mips::translator
