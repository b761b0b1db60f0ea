#pragma once

#include "sim/probes/monitors/exception_monitor.hpp"
#include "sim/probes/monitors/interrupt_timing.hpp"
#include "sim/probes/monitors/periodic_check.hpp"
#include "sim/probes/monitors/vector_monitor.hpp"

namespace bigboard {

namespace pic32 {
class InterruptController;
}

/// Detects an enabled interrupt flag that stays set, because its handler is never allowed to run or
/// never clears it.
class FlagMonitor {
 public:
  FlagMonitor(Simulation& simulation, InterruptTiming& timing, const VectorMonitor& vectors,
              const ExceptionMonitor& exceptions, const Unwinder& unwinder, FindingLog& log);

  /// Whether a handler is being called over and over for one event.
  [[nodiscard]] bool has_stuck_flag() const;

  void serialize(Archive& archive) { archive(waits_, has_served_any_, periodic_check_); }

 private:
  /// The handler calls and the periodic checks that have found a request's flag still set.
  struct Wait {
    unsigned calls = 0;
    unsigned checks = 0;
  };

  void on_return(unsigned vector);
  void check();
  void report_stuck(pic32::Irq irq);
  void report_blocked(pic32::Irq irq, bool is_final);
  /// Whether the main program runs at a level that keeps this priority out.
  [[nodiscard]] bool is_outranked(unsigned priority) const;
  /// Whether the program has finished its set-up, and will never let a waiting interrupt in.
  [[nodiscard]] bool is_stuck_for_good() const;
  [[nodiscard]] std::uint64_t pending() const;

  Simulation& simulation_;
  const pic32::InterruptController& controller_;
  const InterruptTiming& timing_;
  const VectorMonitor& vectors_;
  const ExceptionMonitor& exceptions_;
  const Unwinder& unwinder_;
  FindingLog& log_;
  std::array<Wait, pic32::irq_count> waits_{};
  /// Whether any handler has returned since the last reset.
  bool has_served_any_ = false;
  PeriodicCheck periodic_check_;
};

}  // namespace bigboard
