#pragma once

#include <algorithm>
#include <optional>

#include "sim/cpu/mips/cpu.hpp"
#include "sim/cpu/mips/semantics.hpp"

namespace bigboard::mips {

using memory_map::largest_program_flash;
using memory_map::largest_ram;

/// One instruction in progress in the fast mode. It is the `m` of semantics.hpp for the common
/// cases. It declines any other case before it has changed anything, and the Interpreter takes
/// over.
///
/// A routine ends by jumping to the next one (dispatch.hpp). So the cycle and instruction counts
/// stay in the host's registers, and are stored in State only when the chain of routines ends.
class ThreadedInstruction {
 public:
  /// `on_bus` is a load's or a store's second try. It is a separate routine so that the first
  /// try makes no call, and needs to save none of the host's registers.
  enum class Place { usual, two_halfwords, in_slot, idle_loop, on_bus };
  static constexpr Op unknown = Op::reserved;

  /// The routine that calls execute() with these arguments. routines.cpp defines it.
  template <Op op, Place place, Op then = unknown>
  static constexpr Routine routine();

  /// If `then` is given, it is the operation of the next instruction, which this executes too.
  template <Op op, Place place, Op then = unknown>
  static Continuation execute(Cpu& cpu, const Decoded* at, Cycle cycle, Cycle limit,
                              std::uint64_t instructions, const Decoded* target) {
    constexpr bool is_wide = place == Place::two_halfwords;
    constexpr bool uses_bus = place == Place::on_bus;
    if constexpr (uses_bus) {
      // A model may ask where the processor is.
      leave(cpu, at->i.pc, cycle, instructions, reg::none);
    }
    ThreadedInstruction m(cpu, at->i, cycle + timing::fetch_stall(is_wide), limit, uses_bus);
    semantics::execute(semantics::Is<op>{}, m);
    if (m.flow_ == Flow::declined) [[unlikely]] {
      if constexpr (place == Place::usual && accesses_memory(op)) {
        return jump(routine<op, Place::on_bus>(), cpu, at, cycle, limit, instructions, target);
      }
      return decline<place == Place::in_slot>(cpu, at, cycle, limit, instructions, target);
    }
    if constexpr (uses_bus) {
      limit = std::min(limit, cpu.timeline_.deadline());
    }
    if constexpr (place == Place::idle_loop) {
      m.skip_passes(at, instructions);
    }
    ++m.cycle;
    ++instructions;
    const std::uint8_t late = timing::late_register(op, at->i);
    const Decoded* next = at + (is_wide ? 2 : 1);

    if (m.flow_ == Flow::into_slot) {
      return m.enter_slot<then>(next, instructions);
    }
    if constexpr (place == Place::in_slot) {
      next = target;
    } else if (m.flow_ == Flow::jump) {
      if (!cpu.threaded_code_.index_.has(m.target_)) [[unlikely]] {
        return leave(cpu, m.target_, m.cycle, instructions, late);
      }
      next = cpu.threaded_code_.index_.at(m.target_);
    }
    if (m.cycle >= limit) [[unlikely]] {
      return leave(cpu, next->i.pc, m.cycle, instructions, late);
    }
    if constexpr (has_late_result(op) && place == Place::in_slot) {
      m.cycle += timing::load_use_stall(late, next->i);
    } else if constexpr (has_late_result(op)) {
      m.cycle += at->stall_of_next;
    }
    if constexpr (then != unknown) {
      return execute<then, Place::usual>(cpu, next, m.cycle, limit, instructions, target);
    }
    return jump(next->run, cpu, next, m.cycle, limit, instructions, target);
  }

  /// Hands the instruction to the Interpreter. `cycle` already includes any load-use stall.
  template <bool in_slot>
  static Continuation decline(Cpu& cpu, const Decoded* at, Cycle cycle, Cycle /*limit*/,
                              std::uint64_t instructions, const Decoded* target) {
    leave(cpu, at->i.pc, cycle, instructions, reg::none);
    if constexpr (in_slot) {
      cpu.state_.in_delay_slot = true;
      cpu.state_.branch_target = target->i.pc;
    }
    return end_chain(at);
  }

  State& state;
  const Instruction& i;
  Cycle cycle;

  std::optional<std::uint32_t> load(std::uint32_t address, unsigned size) {
    if (cpu_.memories_.ram_window.contains(largest_ram.base, address, size)) [[likely]] {
      cycle += cpu_.threaded_code_.ram_stall_;
      return read_bytes(cpu_.memories_.ram + address % largest_ram.size, size);
    }
    if (cpu_.memories_.flash_window.contains(largest_program_flash.base, address, size)) {
      cycle += cost::flash_load;
      return read_bytes(cpu_.memories_.program_flash + address % largest_program_flash.size, size);
    }
    // A stall may have delayed the load past an alarm that changes the register's value.
    const SteadyRead& steady = cpu_.steady_read_;
    if (address == steady.address && size == steady.size && cycle < limit_) {
      cycle = timing::access_end(cycle, steady.divider);
      return steady.value;
    }
    if (const unsigned divider = begin_register_access(address, size)) {
      const Bus::Reply reply = cpu_.bus_.read(memory_map::physical(address), size);
      if (reply.answered) {
        cpu_.steady_read_ = {address, reply.steady ? size : 0, reply.value, divider};
        cycle = timing::access_end(cycle, divider);
        return reply.value;
      }
    }
    flow_ = Flow::declined;
    return std::nullopt;
  }

  void store(std::uint32_t address, std::uint32_t value, unsigned size) {
    if (cpu_.memories_.ram_window.contains(largest_ram.base, address, size)) [[likely]] {
      cycle += cpu_.threaded_code_.ram_stall_;
      write_bytes(cpu_.memories_.ram + address % largest_ram.size, value, size);
      return;
    }
    const unsigned divider = begin_register_access(address, size);
    if (divider == 0 ||
        !cpu_.bus_.write(memory_map::physical(address), value & (~0U >> (32 - 8 * size)), size)) {
      flow_ = Flow::declined;
    } else if (divider > 1) {
      state.posted_until = timing::access_end(cycle, divider);
    }
  }

  void branch(bool taken, std::uint32_t target) {
    flow_ = Flow::into_slot;
    taken_ = taken;
    target_ = target;
  }
  void jump_now(std::uint32_t target) {
    flow_ = Flow::jump;
    target_ = target;
  }
  bool deepen_stack(std::uint32_t /*sp*/) {
    flow_ = Flow::declined;
    return false;
  }
  void raise(ExceptionCode /*code*/, std::uint32_t /*detail*/) { flow_ = Flow::declined; }

  /// The fast mode runs only in kernel mode.
  static bool may_use_cp0() { return true; }
  [[nodiscard]] std::uint32_t read_cp0(Cp0Register name) const {
    return cpu_.cp0_.read(name, cycle);
  }
  // These two are in the fast mode because every handler's prologue and every critical section uses
  // them several times.
  bool write_cp0(Cp0Register name, std::uint32_t value) {
    if (cycle >= limit_ || !cpu_.cp0_.write_unless_unmasking(name, value, cycle)) {
      flow_ = Flow::declined;
    }
    return flow_ != Flow::declined;
  }
  void clear_hazards() {
    if (cpu_.cp0_.has_delayed_requests()) {
      flow_ = Flow::declined;
    } else {
      cpu_.cp0_.clear_enable_hazard();
    }
  }

 private:
  enum class Flow { sequential, into_slot, jump, declined };

  ThreadedInstruction(Cpu& cpu, const Instruction& instruction, Cycle start, Cycle limit,
                      bool uses_bus)
      : state(cpu.state_),
        i(instruction),
        cycle(start),
        cpu_(cpu),
        limit_(limit),
        uses_bus_(uses_bus) {}

  /// Taken and not taken get separate jumps here, so that the host can predict them.
  template <Op then>
  Continuation enter_slot(const Decoded* slot, std::uint64_t instructions) {
    const DecodedFlash::Index& index = cpu_.threaded_code_.index_;
    state.branch_pc = i.pc;
    if (cycle < limit_) [[likely]] {
      if (!taken_) {
        return run_slot<then>(slot, instructions, slot + 1);
      }
      if (index.has(target_)) [[likely]] {
        return run_slot<then>(slot, instructions, index.at(target_));
      }
    }
    state.in_delay_slot = true;
    state.branch_target = taken_ ? target_ : i.after_slot();
    return leave(cpu_, slot->i.pc, cycle, instructions, reg::none);
  }

  template <Op then>
  Continuation run_slot(const Decoded* slot, std::uint64_t instructions, const Decoded* target) {
    if constexpr (then != unknown && !changes_flow(then)) {
      return execute<then, Place::in_slot>(cpu_, slot, cycle, limit_, instructions, target);
    }
    return jump(slot->run_in_slot, cpu_, slot, cycle, limit_, instructions, target);
  }

  /// Returns the divider of the register's clock, or 0 to decline the access. If the access changes
  /// anything that the processor must act on, the timeline's deadline moves too.
  unsigned begin_register_access(std::uint32_t address, unsigned size) {
    // Any other target may stall or refuse the access, which is left to the Interpreter.
    const std::uint32_t physical = memory_map::physical(address);
    if (!uses_bus_ || !register_window.contains(memory_map::sfrs.base, address, size) ||
        !memory_map::chip_registers.contains(physical)) {
      return 0;
    }
    const unsigned divider = timing::register_divider(physical, cpu_.link_.peripheral_divider);
    cycle = timing::access_start(cycle, divider, state.posted_until);
    if (cycle >= limit_) {
      return 0;
    }
    cpu_.timeline_.advance_to(cycle);
    cpu_.steady_read_.size = 0;
    cpu_.threaded_code_.last_pass_.branch = nullptr;
    return divider;
  }

  static Continuation leave(Cpu& cpu, std::uint32_t pc, Cycle cycle, std::uint64_t instructions,
                            std::uint8_t late) {
    cpu.state_.pc = pc;
    cpu.state_.cycle = cycle;
    cpu.state_.instructions = instructions;
    cpu.state_.late_register = late;
    return end_chain(nullptr);
  }

  /// Once one whole pass of an idle loop has been timed, this adds the cycles and instructions of
  /// all passes that end before the deadline, without executing them.
  void skip_passes(const Decoded* branch, std::uint64_t& instructions) {
    ThreadedCode::Pass& last = cpu_.threaded_code_.last_pass_;
    const Cycle deadline = std::min(cpu_.timeline_.deadline(), cycle + longest_skip);
    const Cycle period = cycle - last.cycle;
    // Passes that poll a slow register take equal times only once they are in step with its clock.
    const SteadyRead& polled = cpu_.steady_read_;
    const bool is_in_step = polled.size == 0 || (period & (polled.divider - 1)) == 0;
    // The last pass leaves room for its delay slot.
    if (taken_ && last.branch == branch && is_in_step && cycle + 2 < deadline) {
      const std::uint64_t passes = (deadline - cycle - 2) / period;
      cycle += passes * period;
      instructions += passes * (instructions - last.instructions);
    }
    last = {taken_ ? branch : nullptr, cycle, instructions};
  }

  Cpu& cpu_;
  Cycle limit_;
  bool uses_bus_;
  Flow flow_ = Flow::sequential;
  bool taken_ = false;
  std::uint32_t target_ = 0;
};

}  // namespace bigboard::mips
