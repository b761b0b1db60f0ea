#pragma once

#include <exception>
#include <functional>
#include <systemc>

#include "peripherals/core/timeline.hpp"

namespace bigboard {

/// Runs the engine, and keeps the timeline and the SystemC kernel in step.
///
/// The board has no SystemC process of its own. While there is no other either, the engine is
/// simply called, and the kernel costs nothing. Otherwise the engine runs in an SC_THREAD. An alarm
/// marks the kernel's next activity, and when it rings the thread waits for the kernel, even in the
/// middle of an instruction. So each side sees the other's changes at their exact cycle.
class Scheduler : public sc_core::sc_module {
 public:
  Scheduler(const sc_core::sc_module_name& name, Timeline& timeline);

  /// Runs the processor until Timeline::catch_up() says to stop.
  std::function<void()> engine;

  /// Runs until the timeline reaches `end`, a Cycle or a Time, or until pause() or sc_stop().
  /// Returns whether the end was reached. The first call ends SystemC's elaboration.
  ///
  /// A plain sc_start() runs the board too. It does not tell the board when it will return, so the
  /// board then also waits for the kernel at each multiple of TLM's global quantum, or of 1 us.
  template <typename Moment>
  bool run_until(Moment end) {
    end_of_run_.set(end);
    return run();
  }

  /// Makes run_until() return at the next instruction boundary.
  void pause();
  /// Whether pause() was called in the latest run, even if that run also reached its end.
  [[nodiscard]] bool was_paused() const { return was_paused_; }

  /// Whether the engine runs beside other SystemC processes.
  [[nodiscard]] bool shares_kernel() const { return has_thread_; }

  // The next functions are for the bridges to other SystemC modules.

  /// How far the timeline is ahead of the kernel.
  [[nodiscard]] sc_core::sc_time lead() const;
  /// Makes the kernel catch up before the timeline leaves the present cycle.
  void request_synchronization() { kernel_activity_.set(timeline_.now()); }
  /// Waits until the kernel has done everything up to the present. Call it from the engine's
  /// thread.
  void synchronize();
  /// Lets time pass until another process sets `done`. Call it from a bus access of the processor.
  void stall_until(const bool& done);

 private:
  void start_of_simulation() override;
  bool run();
  void end_turn();
  void start_thread();
  void run_thread();
  void return_to_caller();

  Timeline& timeline_;
  Alarm end_of_run_{timeline_, [this] { end_turn(); }};
  Alarm kernel_activity_{timeline_, [this] { synchronize(); }};
  sc_core::sc_event resumed_;
  /// The kernel was started by run_until(), and not by a plain sc_start().
  bool controls_kernel_ = false;
  bool has_thread_ = false;
  bool pausing_ = false;
  bool was_paused_ = false;
  /// An exception from the engine's thread, which run_until() throws again to its caller.
  std::exception_ptr failure_;
};

}  // namespace bigboard
