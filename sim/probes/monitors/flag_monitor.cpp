#include "sim/probes/monitors/flag_monitor.hpp"

#include <bit>

#include "sim/analysis/calls/spin.hpp"
#include "sim/board/simulation/board.hpp"
#include "sim/cpu/mips/cpu.hpp"

namespace bigboard {
namespace {

using namespace std::chrono_literals;

constexpr FindingKind interrupts_disabled{"interrupts-disabled", Severity::warning,
                                          "Turn interrupts on once all is set up, for example with "
                                          "plib's INTEnableSystemMultiVectoredInt."};
constexpr FindingKind priority_zero{
    "interrupt-priority-zero", Severity::warning,
    "Give the source its handler's priority, from 1 to 7, in its IPC register."};
constexpr FindingKind flag_not_cleared{"isr-flag-not-cleared", Severity::warning,
                                       "Clear the source's own flag in its handler."};

/// This is far more calls than it takes to fill or empty any of the chip's buffers.
constexpr unsigned calls_that_are_stuck = 1000;

constexpr Time flag_check_interval = 50ms;
/// The wait is long because many programs set up a timer, then the display, and only then enable
/// interrupts.
constexpr Time longest_wait = 1s;

/// What ends the condition behind a persistent flag.
std::string_view how_to_end(const pic32::InterruptInfo& info) {
  if (info.source.ends_with("_TX")) {
    return "Fill the transmit buffer, or disable this source when there is nothing to send";
  }
  if (info.source.ends_with("_ERR")) {
    return "Clear the error bit in the unit's status register, and read its buffer";
  }
  return info.source.starts_with("CHANGE_NOTICE") ? "Read the port's PORTx register"
                                                  : "Read all that is in the unit's buffer";
}

}  // namespace

FlagMonitor::FlagMonitor(Simulation& simulation, InterruptTiming& timing,
                         const VectorMonitor& vectors, const ExceptionMonitor& exceptions,
                         const Unwinder& unwinder, FindingLog& log)
    : simulation_(simulation),
      controller_(simulation.board().chip.interrupts),
      timing_(timing),
      vectors_(vectors),
      exceptions_(exceptions),
      unwinder_(unwinder),
      log_(log),
      periodic_check_(simulation.timeline(), flag_check_interval, [this] { check(); }) {
  simulation.board().chip.interrupts.flag_cleared.listen(
      [this](pic32::Irq irq) { waits_[pic32::number_of(irq)] = {}; });
  timing.call_finished.listen([this](const HandlerCall& call) { on_return(call.vector); });
  simulation.core_link().reset.listen([this](ResetCause) {
    waits_ = {};
    has_served_any_ = false;
  });
}

std::uint64_t FlagMonitor::pending() const { return controller_.flags() & controller_.enables(); }

void FlagMonitor::on_return(unsigned vector) {
  has_served_any_ = true;
  const std::uint64_t still_up = pending();
  for (std::uint64_t rest = pic32::requests_of[vector]; rest != 0; rest &= rest - 1) {
    const int irq = std::countr_zero(rest);
    // A handler may answer a lasting condition by disabling its source.
    waits_[irq] = {.calls = (still_up >> irq & 1U) != 0 ? waits_[irq].calls + 1 : 0};
    if (waits_[irq].calls >= calls_that_are_stuck) {
      report_stuck(static_cast<pic32::Irq>(irq));
    }
  }
}

bool FlagMonitor::has_stuck_flag() const {
  return std::ranges::any_of(waits_,
                             [](const Wait& wait) { return wait.calls >= calls_that_are_stuck; });
}

void FlagMonitor::report_stuck(pic32::Irq irq) {
  const pic32::InterruptInfo& info = pic32::info_of(irq);
  simulation_.diagnostics().report_at(
      timing_.handler_address(info.vector), flag_not_cleared, pic32::number_of(irq), [&] {
        if (vectors_.is_misrouted(info.vector)) {
          return Diagnosis{
              fmt::format("multi-vector mode (INTCON.MVEC) is off, so {} calls vector 0's handler, "
                          "which keeps returning with {} still set",
                          info.source, info.flag),
              std::string(cure_for_single_vector)};
        }
        const bool lasts = simulation_.board().chip.fabric.requests.is_asserted(irq);
        return Diagnosis{
            fmt::format("{}'s handler keeps returning with {} still set, so it is called again at "
                        "once and main never runs{}",
                        info.vector_name, info.flag,
                        lasts ? "; this flag cannot be cleared while its cause remains" : ""),
            lasts ? fmt::format("{}, and then clear {}.", how_to_end(info), info.flag)
                  : fmt::format("Clear {} in this handler.", info.flag)};
      });
}

bool FlagMonitor::is_outranked(unsigned priority) const {
  const mips::Cpu* cpu = simulation_.cpu();
  return cpu != nullptr && priority != 0 && unwinder_.interruptions().empty() &&
         !cpu->cp0().outranks_processor(priority);
}

// A program that has served an interrupt may have turned them off to stop for good.
bool FlagMonitor::is_stuck_for_good() const {
  const bool may_interrupt =
      simulation_.processor().interrupts_enabled() && std::popcount(controller_.enables()) > 1;
  if (has_served_any_ || may_interrupt || !unwinder_.interruptions().empty()) {
    return false;
  }
  const std::optional<Spin> spin = find_spin(simulation_);
  return spin && spin->is_passive();
}

void FlagMonitor::check() {
  constexpr unsigned overdue = longest_wait / flag_check_interval + 1;
  const std::uint64_t up = exceptions_.crashed() ? 0 : pending();
  const bool are_disabled = !simulation_.processor().interrupts_enabled();
  for (unsigned number = 0; number < waits_.size(); ++number) {
    const auto irq = static_cast<pic32::Irq>(number);
    const unsigned vector = pic32::info_of(irq).vector;
    const unsigned priority = controller_.priority(vector);
    const bool is_blocked =
        (up & pic32::bit_of(irq)) != 0 && (are_disabled || priority == 0 || is_outranked(priority));
    unsigned& checks = waits_[number].checks;
    checks = is_blocked ? checks + 1 : 0;
    const bool is_final = is_blocked && checks < overdue && is_stuck_for_good();
    checks = is_final ? overdue : checks;
    // Nothing is reported for a source without a handler, because letting it interrupt would only
    // crash the program.
    if (checks == overdue && vectors_.has_handler(vector)) {
      report_blocked(irq, is_final);
    }
  }
}

void FlagMonitor::report_blocked(pic32::Irq irq, bool is_final) {
  const pic32::InterruptInfo& info = pic32::info_of(irq);
  const unsigned priority = controller_.priority(info.vector);
  const FindingKind& kind = priority != 0 ? interrupts_disabled : priority_zero;
  log_.report(kind, priority != 0 ? 0 : info.vector, vectors_.enabled_at(irq), [&] {
    Diagnosis why{"interrupts were never turned on", std::string(kind.cure)};
    if (priority == 0) {
      why.message = "its priority is 0, which means off";
    } else if (simulation_.processor().interrupts_enabled()) {
      why = {fmt::format("the processor's own level (Status.IPL) is not below its priority of {}",
                         priority),
             "Set Status.IPL back to 0 after a critical section, and leave a handler only by "
             "returning from it."};
    } else if (has_served_any_) {
      why = {"interrupts were turned off and not on again",
             "Turn interrupts on again at the end of each critical section, on every path."};
    }
    why.message = fmt::format(
        "{} is enabled and {} for its handler: {}", info.source,
        is_final ? "waits for ever" : "has waited over " + format_time(longest_wait), why.message);
    return why;
  });
}

}  // namespace bigboard
