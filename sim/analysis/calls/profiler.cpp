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

constexpr unsigned cache_bits = 15;

std::size_t place_in_cache(std::uint64_t key) {
  constexpr std::uint64_t golden_ratio = 0x9E37'79B9'7F4A'7C15;
  return key * golden_ratio >> (64 - cache_bits);
}

/// Stretches of the same code differ only in their cycles.
std::uint64_t key_of(const mips::Stretch& stretch) {
  constexpr mips::Stretch all_but_cycles{UINT32_MAX, 0, UINT8_MAX, UINT8_MAX};
  return std::bit_cast<std::uint64_t>(stretch) & std::bit_cast<std::uint64_t>(all_but_cycles);
}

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
      repeats_by_hash_(1U << cache_bits),
      recent_calls_(1U << cache_bits),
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
    levels_.push_back({entry.vector_address.value()});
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
  for (std::size_t n = 0; n < batch.stretches.size(); ++n) {
    Repeat* repeat = count_repeats(batch.stretches, n);
    if (repeat == nullptr) {
      read(batch.stretches[n], batch.pc_after(n));
    } else if (repeat->jump && repeat->has_slot) {
      if (CallFollower::has_jumped(*repeat->jump, batch.pc_after(n))) {
        on_jump(*repeat->jump, batch.pc_after(n));
      }
    } else if (repeat->jump ||
               (follower_.is_in_delay_slot() && repeat->stretch.instructions != 0)) {
      follow(repeat->jump.value_or(mips::Instruction{}), batch.pc_after(n));
    }
  }
}

inline Profiler::Repeat* Profiler::count_repeats(std::span<const mips::Stretch> stretches,
                                                 std::size_t& n) {
  const std::size_t last = follower_.is_in_delay_slot() ? n : stretches.size() - 1;
  Repeat* const* const table = repeats_by_hash_.data();
  Profile::Cost spent = levels_.back().spent;
  Repeat* repeat = nullptr;
  for (;; ++n) {
    const std::uint64_t key = key_of(stretches[n]);
    repeat = table[place_in_cache(key)];
    while (repeat != nullptr && repeat->key != key)
      [[unlikely]] { repeat = repeat->next; }
    if (repeat == nullptr) {
      break;
    }
    ++repeat->runs;
    repeat->cycles += stretches[n].cycles;
    spent += {stretches[n].cycles, stretches[n].instructions};
    if (repeat->jump || n == last) {
      break;
    }
  }
  levels_.back().spent = spent;
  return repeat;
}

[[gnu::noinline]] void Profiler::read(const mips::Stretch& stretch, std::uint32_t next_pc) {
  Repeat repeat{key_of(stretch), stretch};
  if (stretch.instructions == 0) {
    charge(stretch.pc, {stretch.cycles, 0});
  }
  cpu_.for_each_instruction(stretch, next_pc,
                            [&](const mips::Instruction& i, unsigned cycles, std::uint32_t next) {
                              charge(i.pc, {cycles, 1});
                              follow(i, next);
                              if (i.pc + 4 < stretch.pc + 4 * stretch.instructions) {
                                repeat.usual_cycles.push_back(cycles);
                              }
                              repeat.has_slot = repeat.jump.has_value();
                              repeat.jump = mips::changes_flow(i.op) ? i : repeat.jump;
                            });
  if (repeat.has_slot && !is_call(*repeat.jump) && !jumps_through_register(*repeat.jump) &&
      !starts_function_[slot_of(repeat.jump->imm)]) {
    repeat.jump.reset();
  }
  // Code in RAM can change without notice.
  if (slot_of(stretch.pc) < slot_of(mips::kseg0 + memory_map::largest_ram.base)) {
    Repeat*& first = repeats_by_hash_[place_in_cache(repeat.key)];
    repeat.next = first;
    first = &repeats_.emplace_back(std::move(repeat));
  }
}

void Profiler::add_runs(const Repeat& repeat,
                        std::vector<Profile::Instruction>& instructions) const {
  Cycle left = repeat.cycles;
  std::uint32_t pc = repeat.stretch.pc;
  for (unsigned n = 1; n < repeat.stretch.instructions; ++n, pc += 4) {
    const Cycle cycles = repeat.runs * repeat.usual_cycles[n - 1];
    instructions[slot_of(pc)].cost += {cycles, repeat.runs};
    left -= cycles;
  }
  instructions[slot_of(pc)].cost += {left, repeat.stretch.instructions != 0 ? repeat.runs : 0};
}

void Profiler::forget_repeats() {
  for (const Repeat& repeat : repeats_) {
    add_runs(repeat, instructions_);
    repeats_by_hash_[place_in_cache(repeat.key)] = nullptr;
  }
  repeats_.clear();
}

void Profiler::follow(const mips::Instruction& i, std::uint32_t next_pc) {
  if (const auto jump = follower_.follow(i, next_pc)) {
    on_jump(*jump, next_pc);
  }
}

void Profiler::on_jump(const mips::Instruction& jump, std::uint32_t target) {
  Level& level = levels_.back();
  std::vector<OpenCall>& open = level.open;
  if (is_call(jump)) {
    if (open.size() < most_calls_open) {
      open.push_back({jump.pc, target, address_after(jump), level.spent});
    }
    return;
  }
  for (std::size_t n = open.size(); jumps_through_register(jump) && n-- > 0;) {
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
    if (open[n].return_address) {
      break;
    }
  }
  if (open.size() < most_calls_open && target != level.entry) {
    open.push_back({jump.pc, target, std::nullopt, level.spent});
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

void Profiler::close_from(std::size_t first) {
  Level& level = levels_.back();
  for (; level.open.size() > first; level.open.pop_back()) {
    const OpenCall& open = level.open.back();
    Profile::Call*& edge =
        recent_calls_[place_in_cache(std::uint64_t{open.site} << 32U | open.target)];
    if (edge == nullptr || edge->site != open.site || edge->target != open.target) {
      edge = edge_of(open, calls_);
    }
    count(open, level, edge);
  }
}

void Profiler::end_level() {
  if (levels_.size() > 1) {
    close_from(0);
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
