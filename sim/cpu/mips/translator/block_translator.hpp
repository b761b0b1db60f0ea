#pragma once

#include <array>
#include <optional>

#include "sim/cpu/mips/costs.hpp"
#include "sim/cpu/mips/cp0.hpp"
#include "sim/cpu/mips/memory.hpp"
#include "sim/cpu/mips/stretch_log.hpp"
#include "sim/cpu/mips/translator/helpers.hpp"
#include "sim/cpu/mips/translator/idle_loops.hpp"
#include "sim/cpu/mips/translator/page_plan.hpp"
#include "sim/cpu/mips/translator/word.hpp"

namespace bigboard::mips::translator {

/// The data that translated code reads and writes, and the settings that it is made for.
struct Machine {
  const State& state;
  const Cp0& cp0;
  const InterruptRequest& request;
  const Memories& memories;
  /// Its low word is the limit. It is 0, or shares its high word with the clock.
  const Cycle& deadline;
  Helpers& helpers;
  /// One for each instruction of the flash.
  const Entry* entries;
  unsigned ram_stall;
  /// It is null unless the code is to keep the log.
  const StretchLog* log;
  const IdleLoops& idle_loops;
  /// Gets the address of each instruction of another page that the code depends on.
  std::vector<std::uint32_t>& dependencies;
};

/// Writes the code of one block. It is the `m` of semantics.hpp.
///
/// A block is entered when the limit has been checked after the instruction before it, and the
/// load-use stall of its own first instruction has been added to the clock. A whole block adds its
/// usual cycles when it starts, and hands over to the steps unless it is sure to end before the
/// limit.
///
/// Each result is stored in State at once, so a block can be left at any instruction.
class BlockTranslator : public Builder {
 public:
  BlockTranslator(Emitter& code, const Machine& machine, const PagePlan& plan, const Block& block)
      : Builder(code),
        state{{*this}, {*this, machine.state.lowest_sp}},
        machine_(machine),
        plan_(plan),
        block_(block) {}

  void translate();

  // The rest is for semantics.hpp.

  /// A general register as the target of an assignment.
  struct Register {
    BlockTranslator& owner;
    std::uint8_t number;

    // NOLINTBEGIN(misc-unconventional-assign-operator, google-explicit-constructor): a proxy.
    void operator=(const Word& value) const { owner.write(number, value); }
    void operator=(const Condition& condition) const { *this = choose(condition, 1, 0); }
    operator Word() const { return owner.read(number); }
    // NOLINTEND(misc-unconventional-assign-operator, google-explicit-constructor)
  };
  struct Registers {
    BlockTranslator& owner;

    Word operator[](std::uint8_t number) const { return owner.read(number); }
    Register operator[](std::uint8_t number) { return {owner, number}; }
  };
  /// A word of State that is only read.
  struct Field {
    BlockTranslator& owner;
    const std::uint32_t& word;

    // NOLINTNEXTLINE(google-explicit-constructor): a proxy.
    operator Word() const { return owner.Builder::load(&word); }
  };
  struct SymbolicState {
    Registers gpr;
    Field lowest_sp;
  };

  SymbolicState state;
  Instruction i;

  std::optional<Word> load(const Word& address, unsigned size);
  void store(const Word& address, const Word& value, unsigned size);
  void branch(const Condition& taken, const Word& target) { branch_ = {taken, target, i}; }
  void branch(bool taken, const Word& target) { branch(Condition::always(taken), target); }
  void raise(ExceptionCode /*code*/, std::uint32_t /*detail*/) { decline(); }
  static bool deepen_stack(const Word& /*sp*/) { return false; }
  static bool may_use_cp0() { return true; }
  Word read_cp0(Cp0Register name);
  bool write_cp0(Cp0Register name, const Word& value);
  void clear_hazards();

  void decline() override;

 private:
  /// Where the load or store in progress goes: to the host's memory, or to a helper with `site`.
  struct Place {
    const void* base = nullptr;
    Word offset;
    const Helpers::Site* site = nullptr;
  };

  struct Branch {
    Condition taken;
    Word target;
    Instruction instruction;
  };
  /// How far the code that is being written has come. An arm of a condition works on a copy.
  struct Progress {
    /// What must be added to the variables to give the true counts.
    std::int32_t cycles = 0;
    std::int32_t instructions = 0;
    std::uint8_t late_register = reg::none;
    /// What has run and is not in the log yet, and the stall of the instruction after it.
    Stretch unlogged{};
    unsigned stall = 0;
  };

  // block_translator.cpp: instructions.
  Word read(std::uint8_t number);
  void write(std::uint8_t number, const Word& value);
  bool forget_a_word() override;
  /// Keeps only the registers that are constants.
  void forget_variables();
  void offer_to_skip();
  void begin_whole_block();
  void translate_instruction(std::uint32_t number);
  void apply_semantics();
  /// Notes that the instruction has run, and taken these cycles after its load-use stall.
  void count_instruction(unsigned cycles);
  void translate_branch(std::uint32_t number);

  // memory_accesses.cpp.
  void access(Place place);
  [[nodiscard]] bool is_in_frame(std::uint32_t number) const;
  Place place_in_frame(std::uint32_t number);
  void translate_ram_access(std::uint32_t number);
  void translate_far_access(std::uint32_t number);
  [[nodiscard]] bool polls_unsteady_register(std::uint32_t first, std::uint32_t last) const;
  void translate_memory_access();
  void translate_register_access(const Helpers::Site& site, std::uint32_t address);
  Word call_with_site(Helper helper, const Word& argument);

  // block_exits.cpp: counts, the log, and the ways out.
  void add_to(Variable variable, const Word& amount);
  /// Brings the variables up to date.
  void settle_counts();
  /// `extra` is the cycles of the last instruction that `progress_` does not have.
  void log_instructions(const Word& extra = 0);
  void log(const Stretch& stretch, const Word& extra = 0);
  /// These two go round an instruction that can add to the clock itself.
  void begin_stall();
  void log_stalled_instruction();
  [[nodiscard]] bool logs_arguments_at(std::uint32_t pc) const;
  void log_arguments(std::uint32_t pc);
  void unlog_arguments();
  void leave_at(const Word& pc, Exit exit);
  void leave_between(const Word& next_pc);
  /// Whether the block may have reached the limit when an instruction ends.
  [[nodiscard]] bool needs_checks() const;
  /// Writes code that runs `leave` if the limit has been reached.
  void check_limit(const std::function<void()>& leave);
  /// A load-use stall can delay a step past an alarm, which must ring before a register is touched.
  void decline_if_stalled_past_limit();
  [[nodiscard]] unsigned stall_before(std::uint32_t pc) const;
  [[nodiscard]] Word pc_after_branch() const;
  void store_delay_slot();
  void go_to(std::uint32_t pc);
  void go_on_to(std::uint32_t pc);
  void go_to_unknown(const Word& pc);
  [[nodiscard]] bool closes_short_idle_loop(std::uint32_t number) const;
  void offer_to_skip_short_loop(std::uint32_t head);
  void take_branch(std::uint32_t number);

  // multiply_unit.cpp.
  /// The most cycles that an operation of the unit can add to the usual ones of its block.
  static unsigned longest_unit_time(Op op);
  void translate_unit_operation();
  void wait_until(const Cycle& cycle);
  template <typename Costs>
  void start_unit(const Word& magnitude, const Costs& costs);
  void translate_multiplication();
  void translate_division();

  const Machine& machine_;
  const PagePlan& plan_;
  const Block block_;
  Progress progress_;
  /// The registers whose values are at hand, and when each was last used. From `frames` on, there
  /// is an entry for each register too: the offset in RAM of its frame, if that has been checked.
  static constexpr std::size_t frames = reg::none;
  std::array<std::optional<Word>, 2 * frames> known_;
  std::array<unsigned, 2 * frames> last_use_{};
  /// For each checked frame, the offset from its register at which it starts.
  std::array<std::int32_t, frames> frame_start_{};
  unsigned uses_ = 0;
  Place place_;
  /// It is given while the delay slot is translated.
  std::optional<Branch> branch_;
  /// State::branch_target has the branch's outcome, since the slot needs or loses all variables.
  bool has_stored_outcome_ = false;
};

}  // namespace bigboard::mips::translator
