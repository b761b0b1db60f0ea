#pragma once

#include <bit>
#include <cstdint>
#include <set>
#include <span>
#include <vector>

#include "peripherals/core/memory_map.hpp"
#include "sim/cpu/mips/dispatch.hpp"
#include "sim/cpu/mips/instruction.hpp"

namespace bigboard::mips {

/// A decoded instruction, with the routines that execute it and jump to the next one.
struct Decoded {
  Routine run;
  Routine run_in_slot;
  [[no_unique_address]] Instruction i;
  /// The load-use stall of the instruction at the next address.
  std::uint8_t stall_of_next;
  bool closes_idle_loop;
};

/// A whole flash memory, decoded for one instruction set and one virtual address.
class DecodedFlash {
 public:
  /// Finds instructions by their address.
  struct Index {
    const Decoded* first = nullptr;
    std::uint32_t first_pc = 0;
    std::uint32_t count = 0;
    /// Instructions start every 1 << shift bytes.
    int shift = 0;

    /// The rotation turns a wrong alignment or instruction set into a number that is out of range.
    [[nodiscard]] std::uint32_t number_of(std::uint32_t pc) const {
      return std::rotr(pc - first_pc, shift);
    }
    [[nodiscard]] bool has(std::uint32_t pc) const { return number_of(pc) < count; }
    [[nodiscard]] const Decoded* at(std::uint32_t pc) const { return first + number_of(pc); }
    [[nodiscard]] const Decoded* find(std::uint32_t pc) const { return has(pc) ? at(pc) : nullptr; }
  };

  /// An instruction with a breakpoint is decoded as this operation, which ends a chain of routines.
  /// Whoever meets it must fetch the real instruction.
  static constexpr Op mark = Op::reserved;

  /// `breakpoints` must outlive this object.
  DecodedFlash(std::uint32_t first_pc, std::span<const std::uint8_t> bytes,
               const std::set<std::uint32_t>& breakpoints);

  [[nodiscard]] Index index() const {
    return {code_.data(), first_pc_, static_cast<std::uint32_t>(code_.size()), shift_};
  }
  /// Decodes again every instruction that depends on this physical region.
  void refresh(Region region);
  /// Decodes all of the flash again.
  void refresh();

 private:
  [[nodiscard]] Instruction decode(std::size_t number) const;
  [[nodiscard]] bool needs_mark(const Instruction& i, std::size_t number) const;
  void choose_routines(std::size_t number);
  [[nodiscard]] bool closes_idle_loop(std::size_t number) const;

  std::uint32_t first_pc_;
  int shift_;
  std::span<const std::uint8_t> bytes_;
  const std::set<std::uint32_t>& breakpoints_;
  std::vector<Decoded> code_;
};

}  // namespace bigboard::mips
