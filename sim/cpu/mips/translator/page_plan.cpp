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
  const bool is_simple =
      name == Cp0Register::epc || name == Cp0Register::srs_ctl || name == Cp0Register::status ||
      (i.op == Op::mfc0 && (name == Cp0Register::cause || name == Cp0Register::count));
  return is_simple ? Treatment::inline_code : Treatment::none;
}

}  // namespace

PagePlan::PagePlan(const DecodedFlash::Index& code, const Experience& experience,
                   std::uint32_t page, const std::set<std::uint32_t>& functions)
    : code_(code),
      functions_(functions),
      first_(page * page_length),
      end_(std::min(first_ + page_length, code.count)),
      far_addresses_(experience.far_addresses.lower_bound(first_),
                     experience.far_addresses.upper_bound(end_)) {
  foresee_accesses();
  const std::vector<bool> starts = find_starts(experience);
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
  add_steps();
}

void PagePlan::add_steps() {
  whole_blocks_ = std::ssize(blocks_);
  for (std::ptrdiff_t index = 0; index < whole_blocks_; ++index) {
    const Block whole = blocks_[index];
    for (std::uint32_t number = whole.first; number < whole.end(); number = blocks_.back().end()) {
      blocks_.push_back({number, is_branch(at(number).op) ? 2U : 1U, true});
    }
  }
}

Treatment PagePlan::own_treatment(std::uint32_t number) const {
  const Instruction& i = at(number);
  if (accesses_memory(i.op)) {
    return far_addresses_.contains(number) ? Treatment::far_access : Treatment::inline_code;
  }
  if (i.op == Op::mfc0 || i.op == Op::mtc0) {
    return treatment_of_cp0_move(i);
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
    if (accesses_memory(i.op) && loaded[i.rs] &&
        *loaded[i.rs] + i.imm - kseg1 >= memory_map::largest_ram.size) {
      far_addresses_.try_emplace(number, *loaded[i.rs] + i.imm);
    }
    loaded[i.rd] = i.op == Op::li ? std::optional(i.imm) : std::nullopt;
    if (number != 0 && (at(number - 1).op == Op::j || at(number - 1).op == Op::jr)) {
      // A call keeps s0 to s7.
      std::fill(loaded.begin(), loaded.begin() + reg::s0, std::nullopt);
      std::fill(loaded.begin() + reg::t8, loaded.end(), std::nullopt);
    }
  }
}

std::vector<bool> PagePlan::find_starts(const Experience& experience) const {
  std::vector<bool> starts(end_ - first_);
  const auto start_at = [&](std::uint32_t number) {
    if (number >= first_ && number < end_) {
      starts[number - first_] = true;
    }
  };
  start_at(first_);
  for (std::uint32_t number = std::max(first_, 1U) - 1; number < end_; ++number) {
    const Instruction& i = at(number);
    if (experience.loop_heads.contains(number) || functions_.contains(i.pc)) {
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
  const std::size_t step = step_at(number);
  if (step == blocks_.size() || blocks_[step].first != number) {
    return std::nullopt;
  }
  const auto whole = std::ranges::lower_bound(blocks_.begin(), blocks_.begin() + whole_blocks_,
                                              number, {}, &Block::first);
  return whole->first == number && !whole->is_step ? whole - blocks_.begin() : step;
}

std::size_t PagePlan::step_at(std::uint32_t number) const {
  return std::ranges::lower_bound(blocks_.begin() + whole_blocks_, blocks_.end(), number, {},
                                  &Block::first) -
         blocks_.begin();
}

}  // namespace bigboard::mips::translator
