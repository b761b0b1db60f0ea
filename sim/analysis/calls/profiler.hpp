#pragma once

#include <algorithm>
#include <deque>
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
    /// A tail call has no return address. It returns together with the function that jumped to it.
    std::optional<std::uint32_t> return_address;
    Profile::Cost start;
  };
  /// The program outside all handlers, or one handler.
  struct Level {
    std::uint32_t entry;
    Profile::Cost spent;
    std::vector<OpenCall> open;
  };

  /// A stretch of flash that has run before. Its later runs are only counted.
  struct Repeat {
    std::uint64_t key = 0;
    mips::Stretch stretch{};
    std::uint64_t runs = 0;
    Cycle cycles = 0;
    /// The next one with the same hash.
    Repeat* next = nullptr;
    /// Its last branch, if that may be a call or a return, or still awaits its delay slot.
    std::optional<mips::Instruction> jump;
    bool has_slot = false;
    /// The cycles of each instruction but the last, which takes the rest.
    std::vector<std::uint8_t> usual_cycles;
  };

  /// Numbers the halfwords of the regions, and gives every other address the number after them.
  [[nodiscard]] std::size_t slot_of(std::uint32_t pc) const;
  void charge(std::uint32_t pc, const Profile::Cost& cost);
  void on_logged(const mips::StretchLog::Batch& batch);
  /// Counts the stretches from the `n`th on, and leaves `n` at the first that needs more than that,
  /// or at the last. Returns its Repeat, or null if it has none and was not counted.
  Repeat* count_repeats(std::span<const mips::Stretch> stretches, std::size_t& n);
  /// Charges each instruction of a stretch that has no Repeat, and makes one.
  void read(const mips::Stretch& stretch, std::uint32_t next_pc);
  void add_runs(const Repeat& repeat, std::vector<Profile::Instruction>& instructions) const;
  void forget_repeats();
  void follow(const mips::Instruction& i, std::uint32_t next_pc);
  void on_jump(const mips::Instruction& jump, std::uint32_t target);
  void end_level();
  /// Returns null if there are too many.
  static Profile::Call* edge_of(const OpenCall& open, Calls& calls);
  static void count(const OpenCall& open, const Level& level, Profile::Call* edge);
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
  std::deque<Repeat> repeats_;
  std::vector<Repeat*> repeats_by_hash_;
  /// A cache of `calls_`, in which a hash gives each entry its only place.
  std::vector<Profile::Call*> recent_calls_;
  Calls calls_;
  std::vector<Level> levels_;
};

}  // namespace bigboard
