#pragma once

#include <optional>

#include "sim/analysis/calls/code.hpp"

namespace bigboard {

/// Finds the jumps in an instruction trace. Each is reported after its delay slot.
class CallFollower {
 public:
  /// The branch, jump or call that has just taken effect, if any. It led to `next_pc`.
  std::optional<mips::Instruction> follow(const mips::Instruction& i, std::uint32_t next_pc) {
    if (has_delay_slot(i) && next_pc == i.next()) {
      branch_ = i;
      return std::nullopt;
    }
    if (!branch_ && !mips::changes_flow(i.op)) {
      return std::nullopt;
    }
    const mips::Instruction jump = branch_.value_or(i);
    branch_.reset();
    return has_jumped(jump, next_pc) ? std::optional(jump) : std::nullopt;
  }
  static bool has_jumped(const mips::Instruction& jump, std::uint32_t next_pc) {
    return next_pc != address_after(jump) || jump.op == mips::Op::j || jumps_through_register(jump);
  }
  [[nodiscard]] bool is_in_delay_slot() const { return branch_.has_value(); }

 private:
  std::optional<mips::Instruction> branch_;
};

}  // namespace bigboard
