#include "sim/probes/monitors/handler_trace.hpp"

namespace bigboard {

HandlerTrace::HandlerTrace(Probes& probes, InstructionTrace::Form form,
                           std::function<bool(const InterruptEntry&)> chooses)
    : tracing_(probes.trace(), form) {
  Simulation& simulation = probes.simulation();
  simulation.processor().interrupt_entered.listen(
      [this, chooses = std::move(chooses)](const InterruptEntry& entry) {
        if (open_.size() == InterruptTiming::most_open_calls) {
          open_.erase(open_.begin());
        }
        open_.push_back({entry.vector, chooses(entry)});
        update();
      });
  probes.timing().call_finished.listen([this](const HandlerCall& /*call*/) {
    if (!open_.empty()) {
      open_.pop_back();
    }
    update();
  });
  simulation.core_link().reset.listen([this](ResetCause /*cause*/) {
    open_.clear();
    update();
  });
  if (form == InstructionTrace::Form::logged) {
    probes.trace().logged.listen([this](const mips::StretchLog::Batch& batch) {
      if (tracing_.is_on()) {
        logged(open_.back().vector, batch);
      }
    });
    return;
  }
  probes.trace().executed.listen([this](const mips::Instruction& i, unsigned cycles) {
    if (tracing_.is_on()) {
      executed(open_.back().vector, i, cycles);
    }
  });
}

}  // namespace bigboard
