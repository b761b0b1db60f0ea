#include "sim/cpu/mips/translator/page_plan.hpp"

#include <algorithm>
#include <array>

#include "sim/cpu/mips/cp0.hpp"
#include "sim/cpu/mips/memory.hpp"

namespace bigboard::mips::translator {
namespace {

/// A longer block would more often be too close to the deadline to run.
constexpr std::uint32_t longest_block = 24;

Treatment treatment_of_cp0_move(const Instruction& i) {
  const auto name = static_cast<Cp0Register>(i.imm);
  const bool is_simple = name == Cp0Register::epc || name == Cp0Register::srs_ctl ||
                         name == Cp0Register::status ||
                         (i.op == Op::mfc0 && name == Cp0Register::cause);
  return is_simple ? Treatment::inline_code : Treatment::interpreted;
}

}  // namespace

PagePlan::PagePlan(const DecodedFlash::Index& code, std::span<Experience> experience,
                   std::uint32_t page, const std::set<std::uint32_t>& functions)
    : code_(code),
      experience_(experience),
      functions_(functions),
      first_(page * page_length),
      end_(std::min(first_ + page_length, code.count)) {
  foresee_accesses();
  const std::vector<bool> starts = find_starts();
  for (std::uint32_t first = first_; first < end_; ++first) {
    if (!starts[first - first_] || treatment_of(first) == Treatment::none) {
      continue;
    }
    std::uint32_t last = first;
    while (treatment_of(last) == Treatment::inline_code && !changes_flow(at(last).op) &&
           last + 1 < end_ && !starts[last + 1 - first_] &&
           treatment_of(last + 1) != Treatment::none) {
      ++last;
    }
    blocks_.push_back({first, last - first + (is_branch(at(last).op) ? 2 : 1)});
  }
}

Treatment PagePlan::own_treatment(std::uint32_t number) const {
  const Instruction& i = at(number);
  if (accesses_memory(i.op)) {
    return experience_[number].leaves_ram ? Treatment::any_access : Treatment::inline_code;
  }
  if (i.op == Op::mfc0 || i.op == Op::mtc0) {
    return treatment_of_cp0_move(i);
  }
  if (i.op == Op::eret || i.op == Op::wait || (i.op >= Op::lwl && i.op <= Op::swr)) {
    return Treatment::interpreted;
  }
  return is_rare(i.op) ? Treatment::none : Treatment::inline_code;
}

Treatment PagePlan::treatment_of(std::uint32_t number) const {
  // What follows an instruction must be in the flash too, and so must its delay slot.
  if (number + 2 >= code_.count) {
    return Treatment::none;
  }
  const bool has_unusable_slot =
      is_branch(at(number).op) &&
      (changes_flow(at(number + 1).op) || functions_.contains(at(number + 1).pc) ||
       treatment_of(number + 1) == Treatment::none);
  return has_unusable_slot ? Treatment::none : own_treatment(number);
}

void PagePlan::foresee_accesses() {
  std::array<std::optional<std::uint32_t>, reg::none + 1> loaded{};
  for (std::uint32_t number = first_; number < end_; ++number) {
    const Instruction& i = at(number);
    if (accesses_memory(i.op) && loaded[i.rs]) {
      experience_[number].leaves_ram |=
          *loaded[i.rs] + i.imm - kseg1 >= memory_map::largest_ram.size;
    }
    loaded[i.rd] = i.op == Op::li ? std::optional(i.imm) : std::nullopt;
    if (number != 0 && (at(number - 1).op == Op::j || at(number - 1).op == Op::jr)) {
      loaded = {};
    }
  }
}

std::vector<bool> PagePlan::find_starts() const {
  std::vector<bool> starts(end_ - first_);
  const auto start_at = [&](std::uint32_t number) {
    if (number >= first_ && number < end_) {
      starts[number - first_] = true;
    }
  };
  start_at(first_);
  for (std::uint32_t number = std::max(first_, 1U) - 1; number < end_; ++number) {
    const Instruction& i = at(number);
    if (experience_[number].is_target || functions_.contains(i.pc)) {
      start_at(number);
    }
    if (is_branch(i.op)) {
      start_at(number + 2);
      start_at(code_.number_of(i.imm));
    } else if (own_treatment(number) != Treatment::inline_code) {
      start_at(number + 1);
    }
  }
  for (std::uint32_t index = 0, length = 0; index < starts.size(); ++index, ++length) {
    starts[index] = starts[index] || length == longest_block;
    length = starts[index] ? 0 : length;
  }
  return starts;
}

std::optional<std::size_t> PagePlan::block_at(std::uint32_t number) const {
  const auto found = std::ranges::lower_bound(blocks_, number, {}, &Block::first);
  return found != blocks_.end() && found->first == number
             ? std::optional<std::size_t>(found - blocks_.begin())
             : std::nullopt;
}

}  // namespace bigboard::mips::translator
