#pragma once

#include <deque>
#include <vector>

#include "sim/board/simulation/simulation.hpp"
#include "sim/probes/monitors/periodic_check.hpp"
#include "sim/probes/monitors/voltage_probe.hpp"
#include "sim/probes/vcd/vcd_writer.hpp"

namespace bigboard {

/// Dumps every pin's level, the analog outputs' volts, the parts' readings and which interrupt
/// handler is running. Attach it before the run, and keep it until the run is over.
class BoardTrace {
 public:
  BoardTrace(Simulation& simulation, OutputFile& file);

  void finish() { writer().finish(); }

  void serialize(Archive& archive) {
    archive(probes_, open_handlers_);
    if (readings_) {
      archive(*readings_);
    }
  }

 private:
  void trace_level(const std::string& name, Net& net);
  void trace_volts(const std::string& name, Net& net);
  void trace_readings(Simulation& simulation);
  void trace_handlers(Simulation& simulation);
  void show_innermost_handler(char level);
  /// Moved up to the present.
  VcdWriter& writer();

  const Simulation::Pass& pass_;
  Timeline& timeline_;
  VcdWriter writer_;
  std::deque<VoltageProbe> probes_;
  std::optional<PeriodicCheck> readings_;
  /// The wires of the handlers in progress, the innermost last.
  std::vector<std::size_t> open_handlers_;
};

}  // namespace bigboard
