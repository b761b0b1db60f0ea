#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "peripherals/core/shared_pages.hpp"
#include "sim/analysis/calls/call_follower.hpp"
#include "sim/analysis/calls/instruction_trace.hpp"
#include "sim/analysis/calls/profile.hpp"
#include "sim/board/simulation/simulation.hpp"

namespace bigboard {

/// Counts the cycles of every instruction and every call, from power-on. Its memory grows with the
/// code that runs, not with the time.
class Profiler {
 public:
  /// The simulation must use the mips engine.
  Profiler(Simulation& simulation, InstructionTrace& trace);
  Profiler(const Profiler&) = delete;
  Profiler& operator=(const Profiler&) = delete;

  /// Calls in progress count up to the present.
  [[nodiscard]] Profile profile() const;

  void serialize(Archive& archive) {
    forget_repeats();
    std::ranges::fill(recent_calls_, nullptr);
    archive(follower_, calls_, levels_);
    saved_instructions_.serialize(archive, instructions_);
  }

 private:
  using Calls = std::map<std::pair<std::uint32_t, std::uint32_t>, Profile::Call>;

  struct OpenCall {
    std::uint32_t site;
    std::uint32_t target;
    /// It is 0 for a tail call, which returns together with the function that jumped to it.
    std::uint32_t return_address;
    Profile::Cost start;
  };
  /// The program outside all handlers, or one handler.
  struct Level {
    std::uint32_t entry;
    Profile::Cost spent;
    std::vector<OpenCall> open;
  };

  /// What a stretch can do to the calls in progress.
  enum class Ending : std::uint8_t {
    /// The slot is free.
    unknown,
    plain,
    /// It ends with a jump that is always taken, and with its delay slot.
    call,
    return_or_jump,
    /// It ends with a branch that may be a call or a tail call, and with its delay slot.
    branch,
    /// Its last instruction is a branch or a jump.
    before_slot,
  };
  /// Counts the runs of a stretch of flash after its first, for one number of cycles. It is a slot
  /// of a hash table, and small enough that a run touches one line of the host's cache.
  struct alignas(32) Counter {
    mips::Stretch stretch{};
    std::uint64_t runs = 0;
    /// The cycles in the high word, and the instructions in the low one.
    std::uint64_t cost = 0;
    std::uint32_t repeat = 0;
    Ending ending = Ending::unknown;
  };
  /// The rest of what is known of such a stretch.
  struct Repeat {
    std::size_t slot;
    mips::Instruction jump;
    /// The cycles of each instruction.
    std::vector<std::uint16_t> cycles;
  };

  /// Numbers the halfwords of the regions, and gives every other address the number after them.
  [[nodiscard]] std::size_t slot_of(std::uint32_t pc) const;
  void charge(std::uint32_t pc, const Profile::Cost& cost);
  void on_logged(const mips::StretchLog::Batch& batch);
  void follow_repeat(const Counter& counter, std::uint32_t next_pc);
  [[nodiscard]] Ending ending_with_slot(const mips::Instruction& jump) const;
  /// Charges each instruction of a stretch that has no Counter, and gives it the free `slot`.
  void read(const mips::Stretch& stretch, std::size_t slot, std::uint32_t next_pc);
  void add_runs(const Repeat& repeat, std::vector<Profile::Instruction>& instructions) const;
  void forget_repeats();
  void follow(const mips::Instruction& i, std::uint32_t next_pc);
  static void open_call(Level& level, std::uint32_t site, std::uint32_t target,
                        std::uint32_t return_address);
  void on_jump(const mips::Instruction& jump, std::uint32_t target);
  void end_level();
  /// Returns null if there are too many.
  static Profile::Call* edge_of(const OpenCall& open, Calls& calls);
  static void count(const OpenCall& open, const Level& level, Profile::Call* edge);
  void close_last(Level& level);
  void close_from(std::size_t first);

  Simulation& simulation_;
  mips::Cpu& cpu_;
  InstructionTrace::Request tracing_;
  CallFollower follower_;
  const std::array<Region, 3> code_regions_;
  /// There is one entry for each halfword that can hold code, and one for all other addresses.
  std::vector<Profile::Instruction> instructions_;
  SharedPages<Profile::Instruction> saved_instructions_;
  std::vector<bool> starts_function_;
  std::vector<Counter> counters_;
  std::vector<Repeat> repeats_;
  /// A cache of `calls_`, in which a hash gives each entry its only place.
  std::vector<Profile::Call*> recent_calls_;
  Calls calls_;
  std::vector<Level> levels_;
  /// The empty list of the handler that ended last, kept for its memory.
  std::vector<OpenCall> spare_list_;
};

}  // namespace bigboard
