#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "peripherals/core/memory_map.hpp"
#include "peripherals/core/time.hpp"
#include "sim/mips/instruction.hpp"

namespace bigboard::mips {

class Cpu;

/// An instruction with the routines that execute it and go on to the next.
struct Decoded {
  /// Runs until `limit`, and returns null, or until an instruction that takes a Step, and returns
  /// that. `target` is that of the branch, in a delay slot.
  using Routine = const Decoded* (*)(Cpu& cpu, const Decoded* at, Cycle cycle, Cycle limit,
                                     std::uint64_t instructions, std::uint32_t target);
  Routine run;
  Routine run_in_slot;
  Instruction i;
};

/// A flash memory decoded throughout, as one instruction set at one virtual address.
class DecodedFlash {
 public:
  /// Finds instructions by their address.
  struct Index {
    const Decoded* first = nullptr;
    std::uint32_t first_pc = 0;
    std::uint32_t count = 0;
    /// Instructions start every 1 << shift bytes.
    int shift = 0;

    /// Rotating turns a wrong alignment or instruction set into a number out of range.
    [[nodiscard]] std::uint32_t number_of(std::uint32_t pc) const {
      return std::rotr(pc - first_pc, shift);
    }
    [[nodiscard]] const Decoded* find(std::uint32_t pc) const {
      return number_of(pc) < count ? first + number_of(pc) : nullptr;
    }
  };

  DecodedFlash(std::uint32_t first_pc, std::span<const std::uint8_t> bytes);

  [[nodiscard]] Index index() const {
    return {code_.data(), first_pc_, static_cast<std::uint32_t>(code_.size()), shift_};
  }
  /// Decodes again whatever depends on this physical region.
  void refresh(Region region);

 private:
  [[nodiscard]] Instruction decode(std::size_t number) const;
  [[nodiscard]] bool closes_idle_loop(std::size_t number) const;

  std::uint32_t first_pc_;
  int shift_;
  std::span<const std::uint8_t> bytes_;
  std::vector<Decoded> code_;
};

}  // namespace bigboard::mips
