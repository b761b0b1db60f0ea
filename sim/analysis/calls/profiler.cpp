#include "sim/analysis/calls/profiler.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "sim/cpu/mips/costs.hpp"

namespace bigboard {
namespace {

/// These limit the memory that the profiler uses, whatever the firmware does.
constexpr std::size_t most_levels = 16;
constexpr std::size_t most_calls_open = 4096;
constexpr std::size_t most_call_edges = 1U << 18U;

constexpr unsigned cache_bits = 14;
constexpr std::size_t cache_size = 1U << cache_bits;

std::size_t place_in_cache(std::uint64_t key) {
  constexpr std::uint64_t golden_ratio = 0x9E37'79B9'7F4A'7C15;
  return key * golden_ratio >> (64 - cache_bits);
}

std::uint64_t key_of(const mips::Stretch& stretch) { return std::bit_cast<std::uint64_t>(stretch); }

}  // namespace

std::size_t Profiler::slot_of(std::uint32_t pc) const {
  const std::uint32_t physical = memory_map::physical(pc);
  std::size_t first = 0;
  for (const Region& region : code_regions_) {
    if (region.contains(physical) && pc >= mips::kseg0) {
      return first + (physical - region.base) / 2;
    }
    first += region.size / 2;
  }
  return first;
}

Profiler::Profiler(Simulation& simulation, InstructionTrace& trace)
    : simulation_(simulation),
      cpu_(*simulation.cpu()),
      tracing_(trace, InstructionTrace::Form::logged),
      code_regions_{simulation.chip().program_flash, memory_map::boot_flash, simulation.chip().ram},
      instructions_(slot_of(0) + 1),
      starts_function_(instructions_.size()),
      counters_(cache_size),
      recent_calls_(cache_size),
      levels_{{mips::reset_vector}} {
  for (const Symbol& function : simulation.image().symbols.functions()) {
    starts_function_[slot_of(function.address)] = true;
  }
  trace.logged.listen([this](const mips::StretchLog::Batch& batch) { on_logged(batch); });
  cpu_.flash_changed.listen([this] { forget_repeats(); });
  simulation.processor().interrupt_entered.listen([this](const InterruptEntry& entry) {
    if (levels_.size() == most_levels) {
      end_level();
    }
    levels_.push_back({.entry = entry.vector_address.value(), .open = std::move(spare_list_)});
    charge(levels_.back().entry, {mips::cost::exception_entry, 0});
  });
  simulation.processor().interrupt_returned.listen([this](Cycle) { end_level(); });
  simulation.core_link().reset.listen([this](ResetCause) {
    while (levels_.size() > 1) {
      end_level();
    }
    close_from(0);
    follower_ = {};
  });
  tracing_.set(true);
  simulation.include_in_snapshots(*this);
}

void Profiler::charge(std::uint32_t pc, const Profile::Cost& cost) {
  Level& level = levels_.back();
  Profile::Instruction& instruction = instructions_[slot_of(pc)];
  if (instruction.cost.cycles == 0) {
    instruction = {pc, level.open.empty() ? level.entry : level.open.back().target};
  }
  instruction.cost += cost;
  level.spent += cost;
}

[[gnu::flatten]] void Profiler::on_logged(const mips::StretchLog::Batch& batch) {
  Level& level = levels_.back();
  Counter* const counters = counters_.data();
  const mips::Stretch* const end = batch.stretches.data() + batch.stretches.size();
  // This is what `level` has yet to be charged, with the cycles in the high word.
  std::uint64_t cost = 0;
  bool is_in_slot = follower_.is_in_delay_slot();
  const auto settle = [&] {
    level.spent += {cost >> 32U, cost & UINT32_MAX};
    cost = 0;
  };
  for (const mips::Stretch* stretch = batch.stretches.data(); stretch != end; ++stretch) {
    const std::uint64_t key = key_of(*stretch);
    std::size_t slot = place_in_cache(key);
    while (key_of(counters[slot].stretch) != key && counters[slot].ending != Ending::unknown)
      [[unlikely]] { slot = (slot + 1) % cache_size; }
    Counter& counter = counters[slot];
    ++counter.runs;
    cost += counter.cost;
    if (counter.ending == Ending::plain && !is_in_slot) [[likely]] {
      continue;
    }
    settle();
    const std::uint32_t next_pc = stretch + 1 != end ? stretch[1].pc : batch.next_pc;
    const std::uint32_t after = stretch->pc + 4 * stretch->instructions;
    if (counter.ending == Ending::call) {
      open_call(level, after - 8, next_pc, after);
    } else if (counter.ending == Ending::return_or_jump && !level.open.empty() &&
               level.open.back().return_address == next_pc && next_pc != 0) {
      close_last(level);
    } else {
      counter.ending == Ending::unknown ? read(*stretch, slot, next_pc)
                                        : follow_repeat(counter, next_pc);
      is_in_slot = follower_.is_in_delay_slot();
    }
  }
  settle();
}

[[gnu::noinline]] void Profiler::follow_repeat(const Counter& counter, std::uint32_t next_pc) {
  const mips::Instruction& jump = repeats_[counter.repeat].jump;
  if (counter.ending == Ending::branch || counter.ending == Ending::return_or_jump) {
    if (CallFollower::has_jumped(jump, next_pc)) {
      on_jump(jump, next_pc);
    }
  } else if (counter.stretch.instructions != 0) {
    follow(jump, next_pc);
  }
}

Profiler::Ending Profiler::ending_with_slot(const mips::Instruction& jump) const {
  if (jumps_through_register(jump) || jump.op == mips::Op::j) {
    if (is_call(jump)) {
      return Ending::call;
    }
    if (jumps_through_register(jump)) {
      return Ending::return_or_jump;
    }
  }
  return is_call(jump) || starts_function_[slot_of(jump.imm)] ? Ending::branch : Ending::plain;
}

[[gnu::noinline]] void Profiler::read(const mips::Stretch& stretch, std::size_t slot,
                                      std::uint32_t next_pc) {
  Repeat repeat{slot};
  Ending ending = Ending::plain;
  if (stretch.instructions == 0) {
    charge(stretch.pc, {stretch.cycles, 0});
  }
  cpu_.for_each_instruction(stretch, next_pc,
                            [&](const mips::Instruction& i, unsigned cycles, std::uint32_t next) {
                              charge(i.pc, {cycles, 1});
                              follow(i, next);
                              repeat.cycles.push_back(cycles);
                              if (mips::changes_flow(i.op)) {
                                repeat.jump = i;
                                ending = Ending::before_slot;
                              } else if (ending == Ending::before_slot) {
                                ending = ending_with_slot(repeat.jump);
                              }
                            });
  // Code in RAM can change without notice.
  const bool is_in_flash =
      slot_of(stretch.pc) < slot_of(mips::kseg0 + memory_map::largest_ram.base);
  if (repeats_.size() == cache_size / 2) {
    forget_repeats();
  } else if (is_in_flash) {
    counters_[slot] = {stretch, 0, std::uint64_t{stretch.cycles} << 32U | stretch.instructions,
                       static_cast<std::uint32_t>(repeats_.size()), ending};
    repeat.jump = ending == Ending::plain ? mips::Instruction{} : repeat.jump;
    repeats_.push_back(std::move(repeat));
  }
}

void Profiler::add_runs(const Repeat& repeat,
                        std::vector<Profile::Instruction>& instructions) const {
  const Counter& counter = counters_[repeat.slot];
  std::uint32_t pc = counter.stretch.pc;
  if (repeat.cycles.empty()) {
    instructions[slot_of(pc)].cost += {counter.runs * counter.stretch.cycles, 0};
  }
  for (const std::uint16_t cycles : repeat.cycles) {
    instructions[slot_of(pc)].cost += {counter.runs * cycles, counter.runs};
    pc += 4;
  }
}

void Profiler::forget_repeats() {
  for (const Repeat& repeat : repeats_) {
    add_runs(repeat, instructions_);
    counters_[repeat.slot] = {};
  }
  repeats_.clear();
}

void Profiler::follow(const mips::Instruction& i, std::uint32_t next_pc) {
  if (const auto jump = follower_.follow(i, next_pc)) {
    on_jump(*jump, next_pc);
  }
}

void Profiler::open_call(Level& level, std::uint32_t site, std::uint32_t target,
                         std::uint32_t return_address) {
  if (level.open.size() < most_calls_open) {
    level.open.emplace_back() = {
        site, target, return_address, {level.spent.cycles, level.spent.instructions}};
  }
}

[[gnu::noinline]] void Profiler::on_jump(const mips::Instruction& jump, std::uint32_t target) {
  Level& level = levels_.back();
  std::vector<OpenCall>& open = level.open;
  if (is_call(jump)) {
    open_call(level, jump.pc, target, address_after(jump));
    return;
  }
  for (std::size_t n = open.size(); jumps_through_register(jump) && target != 0 && n-- > 0;) {
    if (open[n].return_address == target) {
      close_from(n);
      return;
    }
  }
  if (!starts_function_[slot_of(target)]) {
    return;
  }
  // A jump to a function is a tail call, unless it only closes a loop.
  for (std::size_t n = open.size(); n-- > 0;) {
    if (open[n].target == target) {
      close_from(n + 1);
      return;
    }
    if (open[n].return_address != 0) {
      break;
    }
  }
  if (target != level.entry) {
    open_call(level, jump.pc, target, 0);
  }
}

[[gnu::noinline]] Profile::Call* Profiler::edge_of(const OpenCall& open, Calls& calls) {
  const std::pair key(open.site, open.target);
  return calls.size() < most_call_edges || calls.contains(key)
             ? &calls.try_emplace(key, Profile::Call{open.site, open.target}).first->second
             : nullptr;
}

void Profiler::count(const OpenCall& open, const Level& level, Profile::Call* edge) {
  if (edge != nullptr) {
    ++edge->count;
    edge->cost += {level.spent.cycles - open.start.cycles,
                   level.spent.instructions - open.start.instructions};
  }
}

void Profiler::close_last(Level& level) {
  const OpenCall& open = level.open.back();
  Profile::Call*& edge =
      recent_calls_[place_in_cache(std::uint64_t{open.target} << 32U | open.site)];
  if (edge == nullptr || edge->site != open.site || edge->target != open.target) [[unlikely]] {
    edge = edge_of(open, calls_);
  }
  count(open, level, edge);
  level.open.pop_back();
}

void Profiler::close_from(std::size_t first) {
  while (levels_.back().open.size() > first) {
    close_last(levels_.back());
  }
}

void Profiler::end_level() {
  if (levels_.size() > 1) {
    close_from(0);
    spare_list_ = std::move(levels_.back().open);
    levels_.pop_back();
  }
}

Profile Profiler::profile() const {
  Profile profile;
  Cycle executed = 0;
  std::vector<Profile::Instruction> instructions = instructions_;
  for (const Repeat& repeat : repeats_) {
    add_runs(repeat, instructions);
  }
  for (const Profile::Instruction& instruction : instructions) {
    if (instruction.cost.cycles != 0) {
      profile.instructions.push_back(instruction);
      executed += instruction.cost.cycles;
    }
  }
  Calls calls = calls_;
  for (const Level& level : levels_) {
    for (const OpenCall& open : level.open) {
      count(open, level, edge_of(open, calls));
    }
  }
  for (const auto& [key, call] : calls) {
    profile.calls.push_back(call);
  }
  profile.waiting = std::max(simulation_.timeline().now(), executed) - executed;
  return profile;
}

}  // namespace bigboard
