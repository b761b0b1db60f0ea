#pragma once

#include <memory>
#include <systemc>

#include "peripherals/core/timeline.hpp"

namespace bigboard {

/// A SystemC simulation context of its own. SystemC elaborates once per context, so each board
/// brings one: construct it before the modules. One can exist at a time.
class KernelContext {
 public:
  KernelContext();
  ~KernelContext();
  KernelContext(const KernelContext&) = delete;
  KernelContext& operator=(const KernelContext&) = delete;

 private:
  std::unique_ptr<sc_core::sc_simcontext> context_;
};

/// Keeps the timeline and the SystemC kernel in step.
///
/// The engine's process runs in turns. A turn ends at the next activity that the kernel has
/// pending or at the end of the run, and the kernel then catches up. There is no quantum, so no
/// result depends on where turns end.
class Scheduler : public sc_core::sc_module {
 public:
  Scheduler(const sc_core::sc_module_name& name, Timeline& timeline);

  /// Runs the kernel until the timeline reaches `end`, a Cycle or a Time, or until pause().
  /// Returns whether the end was reached.
  template <typename Moment>
  bool run_until(Moment end) {
    end_of_run_.set(end);
    return run();
  }

  /// Makes run_until() return at the next instruction boundary.
  void pause();

  /// The engine's process waits for this, runs until Timeline::catch_up() says to stop, and then
  /// calls yield_turn().
  [[nodiscard]] const sc_core::sc_event& turn() const { return turn_; }
  void yield_turn();

 private:
  SC_HAS_PROCESS(Scheduler);
  bool run();
  void grant_turn();

  Timeline& timeline_;
  Alarm end_of_run_{timeline_, [this] { pause(); }};
  Alarm kernel_activity_{timeline_, [this] { timeline_.end_turn(); }};
  sc_core::sc_event caught_up_;
  sc_core::sc_event turn_;
  bool pausing_ = false;
};

}  // namespace bigboard
