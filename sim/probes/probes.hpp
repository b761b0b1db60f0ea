#pragma once

#include "sim/probes/exception_monitor.hpp"
#include "sim/probes/interrupt_timing.hpp"
#include "sim/probes/serial_monitor.hpp"
#include "sim/probes/spi_monitor.hpp"

namespace bigboard {

/// The probes that are always on: the timing figures and the findings. Attach them before the
/// run, and keep them until it is over.
class Probes {
 public:
  explicit Probes(Simulation& simulation) : simulation_(simulation) {}
  Probes(const Probes&) = delete;
  Probes& operator=(const Probes&) = delete;

  [[nodiscard]] Simulation& simulation() const { return simulation_; }
  [[nodiscard]] const InterruptTiming& timing() const { return timing_; }
  [[nodiscard]] InterruptTiming& timing() { return timing_; }
  [[nodiscard]] bool firmware_crashed() const;

 private:
  Simulation& simulation_;
  InterruptTiming timing_{simulation_};
  ExceptionMonitor exceptions_{simulation_};
  SpiMonitor spi_{simulation_};
  SerialMonitor serial_{simulation_};
};

}  // namespace bigboard
