#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "sim/cpu/mips/decoded_flash.hpp"

namespace bigboard::mips::translator {

/// Flash is translated a page at a time. This many instructions make a page.
inline constexpr std::uint32_t page_length = 512;

/// Whether this is a branch or jump that is translated together with its delay slot.
constexpr bool is_branch(Op op) { return op >= Op::beq && op <= Op::bgezl; }

/// What running the code has shown. Instructions go by their numbers in the flash.
struct Experience {
  /// The loads and stores that inline code has declined, each with its first address.
  std::map<std::uint32_t, std::uint32_t> far_addresses;
  /// The heads of the IdleLoops.
  std::set<std::uint32_t> loop_heads;
};

/// How an instruction is translated.
enum class Treatment {
  /// Not at all. It ends the translated code.
  none,
  /// Into code whose cycles are known, or known not to pass a maximum.
  inline_code,
  /// A load or a store that may not go to RAM in KSEG1. It ends its block, since an access to a
  /// register can move the limit.
  far_access,
};

/// Instructions that are entered only at the first.
struct Block {
  std::uint32_t first;
  /// The delay slot of a branch belongs to the branch's block.
  std::uint32_t length;
  /// Each instruction is translated twice. A whole block runs only if it will end before the limit.
  /// A step is one instruction with its delay slot, and checks the limit after each. Steps are used
  /// close to the limit, and to go on from the middle of a block.
  bool is_step = false;

  [[nodiscard]] std::uint32_t end() const { return first + length; }
};

/// Divides one page of MIPS32 code into blocks.
class PagePlan {
 public:
  /// A block starts at each address of `functions`.
  PagePlan(const DecodedFlash::Index& code, const Experience& experience, std::uint32_t page,
           const std::set<std::uint32_t>& functions);

  [[nodiscard]] const DecodedFlash::Index& code() const { return code_; }
  [[nodiscard]] const Instruction& at(std::uint32_t number) const { return code_.first[number].i; }
  [[nodiscard]] Treatment treatment_of(std::uint32_t number) const;
  /// The address that a far access is expected to have.
  [[nodiscard]] std::uint32_t far_address_of(std::uint32_t number) const {
    return far_addresses_.at(number);
  }
  /// The whole blocks, and then the steps.
  [[nodiscard]] const std::vector<Block>& blocks() const { return blocks_; }
  /// Returns the index of the best block that starts with this instruction, if this page has one.
  [[nodiscard]] std::optional<std::size_t> block_at(std::uint32_t number) const;
  /// There is a step wherever there is a block.
  [[nodiscard]] std::size_t step_at(std::uint32_t number) const;

 private:
  [[nodiscard]] Treatment own_treatment(std::uint32_t number) const;
  /// Finds the accesses whose address the code has just loaded, if that is not in RAM.
  void foresee_accesses();
  [[nodiscard]] std::vector<bool> find_starts(const Experience& experience) const;
  void add_steps();

  DecodedFlash::Index code_;
  const std::set<std::uint32_t>& functions_;
  std::uint32_t first_;
  std::uint32_t end_;
  std::map<std::uint32_t, std::uint32_t> far_addresses_;
  std::vector<Block> blocks_;
  std::ptrdiff_t whole_blocks_ = 0;
};

}  // namespace bigboard::mips::translator
