#pragma once

#include "sim/probes/monitors/dac_monitor.hpp"
#include "sim/probes/monitors/exception_monitor.hpp"
#include "sim/probes/monitors/finding_log.hpp"
#include "sim/probes/monitors/flag_monitor.hpp"
#include "sim/probes/monitors/input_monitor.hpp"
#include "sim/probes/monitors/interrupt_timing.hpp"
#include "sim/probes/monitors/reset_monitor.hpp"
#include "sim/probes/monitors/serial_monitor.hpp"
#include "sim/probes/monitors/spi_monitor.hpp"
#include "sim/probes/monitors/stack_monitor.hpp"
#include "sim/probes/monitors/starvation_monitor.hpp"
#include "sim/probes/monitors/thread_monitor.hpp"
#include "sim/probes/monitors/vector_monitor.hpp"
#include "sim/probes/monitors/worst_calls.hpp"

namespace bigboard {

/// The probes that are always on: the timing figures and the findings. Attach them before the
/// run, and keep them until it is over.
class Probes {
 public:
  explicit Probes(Simulation& simulation);
  Probes(const Probes&) = delete;
  Probes& operator=(const Probes&) = delete;

  [[nodiscard]] Simulation& simulation() const { return simulation_; }
  [[nodiscard]] const InterruptTiming& timing() const { return timing_; }
  [[nodiscard]] InterruptTiming& timing() { return timing_; }
  [[nodiscard]] bool firmware_crashed() const;
  [[nodiscard]] const FindingLog& log() const { return log_; }
  [[nodiscard]] FindingLog& log() { return log_; }
  [[nodiscard]] const Unwinder& unwinder() const { return unwinder_; }
  [[nodiscard]] const VectorMonitor& vectors() const { return vectors_; }
  [[nodiscard]] std::optional<StackUse> stack() const { return stack_.use(); }
  [[nodiscard]] InstructionTrace& trace() { return trace_; }
  /// Tell it to watch each handler that has a budget.
  [[nodiscard]] WorstCalls& worst_calls() { return worst_calls_; }
  [[nodiscard]] const WorstCalls& worst_calls() const { return worst_calls_; }

  void serialize(Archive& archive) {
    archive(unwinder_, log_, timing_, worst_calls_, stack_, vectors_, exceptions_, flags_,
            starvation_, threads_, resets_, dac_, taken_pins_, inputs_, spi_);
  }

 private:
  Simulation& simulation_;
  InstructionTrace trace_{simulation_.cpu()};
  Unwinder unwinder_{simulation_};
  FindingLog log_{simulation_, unwinder_};
  InterruptTiming timing_{simulation_};
  WorstCalls worst_calls_{simulation_, timing_, trace_};
  StackMonitor stack_{simulation_, trace_};
  VectorMonitor vectors_{simulation_, unwinder_, log_};
  ExceptionMonitor exceptions_{simulation_, vectors_};
  FlagMonitor flags_{simulation_, timing_, vectors_, exceptions_, unwinder_, log_};
  StarvationMonitor starvation_{simulation_, timing_, unwinder_,
                                [this] { return firmware_crashed() || flags_.has_stuck_flag(); }};
  ThreadMonitor threads_{simulation_, unwinder_, log_, [this] { return firmware_crashed(); }};
  ResetMonitor resets_{simulation_, unwinder_, log_};
  DacMonitor dac_{simulation_};
  TakenPinMonitor taken_pins_{simulation_, unwinder_, log_};
  InputMonitor inputs_{simulation_, unwinder_, log_, taken_pins_};
  SpiMonitor spi_{simulation_};
  SerialMonitor serial_{simulation_};
};

}  // namespace bigboard
