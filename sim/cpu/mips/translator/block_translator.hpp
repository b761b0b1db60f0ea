#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include "sim/cpu/mips/costs.hpp"
#include "sim/cpu/mips/cp0.hpp"
#include "sim/cpu/mips/memory.hpp"
#include "sim/cpu/mips/stretch_log.hpp"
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
  const SteadyRead& steady_read;
  /// One for each instruction of the flash.
  const Entry* entries;
  unsigned ram_stall;
  /// It is null unless the code is to keep the log.
  const StretchLog* log;
  const IdleLoops& idle_loops;
};

/// The limit is this many cycles before the deadline. That leaves room for an access at the end of
/// a block, and for the load-use stall of the instruction after it, which the block also adds. It
/// also keeps translated code from running while a write to CP0 has yet to take effect.
inline constexpr Cycle margin =
    std::max({1 + std::max(cost::ram_wait_state, cost::flash_load) + cost::late_result,
              cost::compare_hazard, cost::software_interrupt_hazard});

/// Added to the argument of the helper, this asks it to skip passes of the loop that starts there.
inline constexpr std::uint32_t at_idle_loop = 1;

/// Writes the code of one block. It is the `m` of semantics.hpp.
///
/// The block adds its usual cycles to the clock when it starts, and runs only if it is then sure to
/// end before the limit. So no alarm is due within it.
///
/// Each result is stored in State at once, so a block can be left at any instruction.
class BlockTranslator : public Builder {
 public:
  BlockTranslator(Emitter& code, const Machine& machine, const PagePlan& plan)
      : Builder(code),
        state{{*this}, {*this, machine.state.lowest_sp}},
        machine_(machine),
        plan_(plan) {}

  void translate(const Block& block);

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
  Word read_cp0(Cp0Register name) { return Builder::load(machine_.cp0.storage_of(name)); }
  bool write_cp0(Cp0Register name, const Word& value);
  void clear_hazards();

  void decline() override;

 private:
  /// Where the load or store in progress is known to go.
  enum class Memory { unknown, ram, flash, steady_register };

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
  void offer_to_skip(std::uint32_t pc);
  void begin(const Block& block);
  void translate_instruction(std::uint32_t number);
  void apply_semantics();
  /// Notes that the instruction has taken its usual cycles.
  void count_instruction();
  Condition repeats_steady_read(const Word& address, unsigned size);
  void translate_any_access();
  void call_helper(std::uint32_t argument);
  void call_interpreter();
  void translate_branch(std::uint32_t number);

  // block_exits.cpp: counts, the log, and the ways out.
  void add_to(Variable variable, const Word& amount);
  /// Brings the variables up to date.
  void settle_counts();
  /// `extra` is the cycles of the last instruction that `progress_` does not have.
  void log_instructions(const Word& extra = 0);
  void log(const Stretch& stretch, const Word& extra = 0);
  [[nodiscard]] bool logs_arguments_at(std::uint32_t pc) const;
  void log_arguments(std::uint32_t pc);
  void unlog_arguments();
  void leave_at(const Word& pc, Exit exit);
  [[nodiscard]] Word pc_after_branch() const;
  void store_delay_slot();
  [[nodiscard]] std::optional<std::size_t> plain_jump_to(std::uint32_t pc) const;
  void go_to(std::uint32_t pc);
  void go_to_unknown(const Word& pc);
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
  Progress progress_;
  /// The registers whose values are at hand, and when each was last used.
  std::array<std::optional<Word>, reg::none> known_;
  std::array<unsigned, reg::none> last_use_{};
  unsigned uses_ = 0;
  Memory memory_ = Memory::unknown;
  /// It is given while the delay slot is translated.
  std::optional<Branch> branch_;
  /// State::branch_target has the branch's outcome, since the slot needs or loses all variables.
  bool has_stored_outcome_ = false;
};

}  // namespace bigboard::mips::translator
