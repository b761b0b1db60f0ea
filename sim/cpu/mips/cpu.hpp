#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "peripherals/core/core_link.hpp"
#include "peripherals/core/diagnostics.hpp"
#include "peripherals/core/timeline.hpp"
#include "sim/cpu/engine/processor.hpp"
#include "sim/cpu/mips/cp0.hpp"
#include "sim/cpu/mips/debug_unit.hpp"
#include "sim/cpu/mips/memory.hpp"
#include "sim/cpu/mips/state.hpp"
#include "sim/cpu/mips/stretch_log.hpp"
#include "sim/cpu/mips/threaded_code.hpp"
#include "sim/cpu/mips/timing.hpp"

namespace bigboard::mips {

class Translator;
namespace translator {
class Helpers;
class IdleLoops;
}  // namespace translator

/// The most cycles that are skipped at once. It keeps the cycle count finite when no alarm is set.
inline constexpr Cycle longest_skip = Cycle{1} << 32;

/// The M4K core. It acts on resets and interrupts between instructions, and takes no interrupt
/// between a branch and its delay slot.
class Cpu {
 public:
  /// Interrupts and exceptions are announced through the hooks of `processor`.
  Cpu(Timeline& timeline, CoreLink& link, Diagnostics& diagnostics, Bus& bus, Processor& processor);
  ~Cpu();

  void connect(const Memories& memories) { memories_ = memories; }
  /// Call this when the flash in a physical region has been rewritten.
  void invalidate(Region region);
  /// Fires after invalidate().
  Hook<> flash_changed;

  /// Runs until Timeline::catch_up() says to stop.
  void run();

  /// All modes give the same results, to the cycle.
  enum class Mode {
    /// Threaded code, and translations of the code that runs most.
    fast,
    /// It fetches, decodes and executes one instruction at a time. The others are tested against
    /// this one.
    plain,
    /// Threaded code alone, as on a host that the translator has no back end for.
    threaded,
    /// It translates code before its first run.
    translated,
  };
  void set_mode(Mode mode);
  [[nodiscard]] std::size_t pages_translated() const;

  [[nodiscard]] const State& state() const { return state_; }
  [[nodiscard]] const Cp0& cp0() const { return cp0_; }
  [[nodiscard]] std::uint32_t read_cp0(Cp0Register name) const {
    return cp0_.read(name, state_.cycle);
  }
  [[nodiscard]] bool is_waiting() const { return activity_ == Activity::waiting; }
  /// Translates a virtual address to a physical one, as the processor would now.
  [[nodiscard]] std::uint32_t physical(std::uint32_t address) const {
    return to_physical(address, (cp0_.status() & status::erl) != 0);
  }

  /// Fires when an instruction is about to lower sp to its lowest value so far. The arguments are
  /// the old and the new value.
  Hook<std::uint32_t, std::uint32_t> stack_deepened;
  [[nodiscard]] Hook<std::uint32_t>& compare_written() { return cp0_.compare_written; }

  // The next members are for a debugger, which uses them between runs.
  DebugUnit debug;
  /// A reset normally changes the registers only when the run continues. This applies it now.
  void complete_reset();
  void set_gpr(unsigned number, std::uint32_t value);
  void set_hi(std::uint32_t value) { state_.hi = value; }
  void set_lo(std::uint32_t value) { state_.lo = value; }
  /// Bit 0 selects MIPS16e. A new value abandons a branch in progress, and ends WAIT.
  void set_pc(std::uint32_t pc);
  void write_cp0(Cp0Register name, std::uint32_t value);

  /// A tracer is called after each instruction with the cycles that it took, stalls included.
  /// state() is then as the instruction left it. The cycles of exception entry count towards the
  /// instruction that faulted. Those of interrupt entry and of waiting count towards no
  /// instruction. ERET is traced before Processor::interrupt_returned fires.
  ///
  /// The tracer can be set or removed from any hook, but not from the tracer itself. While it is
  /// set, the processor runs one instruction at a time.
  using Tracer = std::function<void(const Instruction& instruction, unsigned cycles)>;
  void set_tracer(Tracer tracer);

  /// The log gives the same facts as a tracer, but later and in batches, so it costs far less. It
  /// can be turned on or off from any hook but its own.
  [[nodiscard]] StretchLog& log() { return *log_; }
  void set_logging(bool on);
  /// Calls `visit(instruction, cycles, next_pc)` for each instruction of a stretch of the log.
  void for_each_instruction(const Stretch& stretch, std::uint32_t next_pc,
                            const auto& visit) const {
    unsigned left = stretch.cycles;
    std::uint8_t late = reg::none;
    for (std::uint32_t n = 1; n <= stretch.instructions; ++n) {
      const Instruction i = instruction_at(stretch.pc + 4 * (n - 1));
      const bool is_last = n == stretch.instructions;
      const unsigned usual =
          timing::usual_cycles(late, i, timing::ram_stall(stretch.flags & Stretch::ram_stall));
      const unsigned cycles = is_last ? left : std::min(left, usual);
      visit(i, cycles, is_last ? next_pc : i.next());
      left -= cycles;
      late = timing::late_register(i.op, i);
    }
  }

  /// An inspector is called before each instruction, even one that then faults. While it is set,
  /// the processor runs one instruction at a time. Set it between runs.
  using Inspector = std::function<void(const Instruction& instruction)>;
  void set_inspector(Inspector inspector) { inspector_ = std::move(inspector); }

  /// The tracer and the inspector belong to their users, and are no part of the state.
  void serialize(Archive& archive) {
    archive(state_, cp0_, activity_, reset_is_due_, non_maskable_interrupt_is_due_, handlers_,
            interrupt_has_returned_, debug);
  }

 private:
  friend class ThreadedCode;
  friend class Interpreter;
  friend class ThreadedInstruction;
  friend class Translator;
  friend class translator::Helpers;
  friend class translator::IdleLoops;
  enum class Activity { running, waiting, stopped };

  /// Acts on a reset, a halt or an interrupt. Returns whether an instruction is to be executed.
  bool service_inputs();
  /// Whether service_inputs() would have nothing to do from here to the deadline, in kernel mode.
  [[nodiscard]] bool has_no_input_pending() const {
    return !cp0_.accepts(link_.request.priority) && !cp0_.in_user_mode() &&
           activity_ == Activity::running && !non_maskable_interrupt_is_due_ &&
           !interrupt_has_returned_;
  }
  [[nodiscard]] bool is_observed() const { return tracer_ || inspector_; }
  void inspect(const Instruction& instruction) {
    if (is_logging_) {
      log_->note(state_);
    }
    if (inspector_) {
      inspector_(instruction);
    }
  }
  void trace(const Instruction& instruction, Cycle start) {
    if (is_logging_) {
      log_->add(instruction.pc, state_.cycle - start);
      log_->flush_if_full(state_.pc);
    }
    if (tracer_) {
      tracer_(instruction, state_.cycle - start);
    }
  }
  /// Decodes what flash or RAM holds now. Any other address gives a reserved instruction.
  [[nodiscard]] Instruction instruction_at(std::uint32_t pc) const;
  void flush_log() {
    if (is_logging_) {
      log_->flush(state_.pc);
    }
  }
  void reset();
  void set_activity(Activity activity);
  void idle();
  void enter_interrupt();
  void enter_non_maskable_interrupt();
  [[gnu::noinline]] void enter_exception(ExceptionCode code, std::uint32_t detail);
  void go_to_vector(std::uint32_t address);
  void step();
  /// Interprets an instruction of flash, and adds it to the log. It must not be marked.
  void execute_logged(const Instruction& instruction);
  void announce_return();

  State state_;
  Memories memories_;
  ThreadedCode threaded_code_{*this};
  std::unique_ptr<Translator> translator_;
  SteadyRead steady_read_;
  Timeline& timeline_;
  CoreLink& link_;
  Diagnostics& diagnostics_;
  Bus& bus_;
  Processor& processor_;
  Cp0 cp0_{timeline_, link_};

  Mode mode_ = Mode::fast;
  bool is_logging_ = false;
  std::unique_ptr<StretchLog> log_{new StretchLog};
  Tracer tracer_;
  Inspector inspector_;
  Activity activity_ = Activity::running;
  bool reset_is_due_ = true;
  bool non_maskable_interrupt_is_due_ = false;
  /// A stack with one bit for each handler in progress, the innermost in bit 0. The bit is 1 for an
  /// interrupt and 0 for an exception.
  std::uint64_t handlers_ = 0;
  bool interrupt_has_returned_ = false;
};

}  // namespace bigboard::mips
