#include "sim/probes/monitors/probes.hpp"

#include <algorithm>

#include "sim/probes/monitors/i2c_monitor.hpp"

namespace bigboard {

Probes::Probes(Simulation& simulation) : simulation_(simulation) {
  watch_i2c(simulation);
  simulation.include_in_snapshots(*this);
}

bool Probes::firmware_crashed() const {
  return exceptions_.crashed() ||
         std::ranges::any_of(simulation_.diagnostics().findings(), [](const Finding& finding) {
           return finding.kind->severity == Severity::error && !ExceptionMonitor::reported(finding);
         });
}

}  // namespace bigboard
