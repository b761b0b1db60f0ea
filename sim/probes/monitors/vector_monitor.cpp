#include "sim/probes/monitors/vector_monitor.hpp"

#include <bit>

#include "sim/analysis/calls/vector_table.hpp"
#include "sim/board/simulation/board.hpp"
#include "sim/cpu/mips/cpu.hpp"
#include "sim/probes/monitors/interrupt_timing.hpp"

namespace bigboard {
namespace {

constexpr FindingKind unhandled_interrupt{
    "unhandled-interrupt", Severity::error,
    "Write a handler for this vector and check its name in __ISR, or leave the source disabled."};

}  // namespace

VectorMonitor::VectorMonitor(Simulation& simulation, const Unwinder& unwinder, FindingLog& log)
    : simulation_(simulation), unwinder_(unwinder), log_(log) {
  if (simulation.cpu() == nullptr) {
    return;
  }
  simulation.board().chip.interrupts.enables_written.listen([this] { on_enables_written(); });
  simulation.processor().interrupt_entered.listen([this](const auto& entry) { on_entry(entry); });
  simulation.core_link().reset.listen([this](ResetCause) { entered_ = unhandled_ = 0; });
}

void VectorMonitor::on_enables_written() {
  const std::uint64_t enables = simulation_.board().chip.interrupts.enables();
  for (std::uint64_t fresh = enables & ~ever_enabled_; fresh != 0; fresh &= fresh - 1) {
    enabled_at_[std::countr_zero(fresh)] = unwinder_.backtrace();
  }
  ever_enabled_ |= enables;
}

std::uint32_t VectorMonitor::handler_of(unsigned vector) const {
  return destination_of(VectorTable::of(*simulation_.cpu()).address_of(vector), unwinder_.code());
}

bool VectorMonitor::is_misrouted(unsigned vector) const {
  return simulation_.cpu() != nullptr && !simulation_.core_link().request.multi_vector &&
         handler_of(vector) != handler_of(0) && has_handler(vector);
}

bool VectorMonitor::is_handler(std::uint32_t vector_address) const {
  return VectorTable::of(*simulation_.cpu()).has_handler_at(vector_address, unwinder_.code());
}

bool VectorMonitor::has_handler(unsigned vector) const {
  return simulation_.cpu() == nullptr ||
         is_handler(VectorTable::of(*simulation_.cpu()).address_of(vector));
}

bool VectorMonitor::is_in_unhandled() const {
  const auto& interruptions = unwinder_.interruptions();
  return !interruptions.empty() && (unhandled_ >> interruptions.back().vector & 1U) != 0;
}

void VectorMonitor::on_entry(const InterruptEntry& entry) {
  const std::uint64_t bit = std::uint64_t{1} << entry.vector;
  if ((std::exchange(entered_, entered_ | bit) & bit) != 0 ||
      is_handler(entry.vector_address.value())) {
    return;
  }
  unhandled_ |= bit;
  const pic32::InterruptController& controller = simulation_.board().chip.interrupts;
  const std::uint64_t pending =
      controller.flags() & controller.enables() & pic32::requests_of[entry.vector];
  const auto irq = static_cast<pic32::Irq>(
      std::countr_zero(pending != 0 ? pending : pic32::requests_of[entry.vector]));
  log_.report(unhandled_interrupt, entry.vector, enabled_at(irq), [&] {
    const std::string start =
        fmt::format("{} is enabled and interrupted, but", pic32::info_of(irq).source);
    if (is_misrouted(entry.vector)) {
      return Diagnosis{start +
                           " multi-vector mode (INTCON.MVEC) is off, so it went to vector 0, which "
                           "has no handler",
                       std::string(cure_for_single_vector)};
    }
    return Diagnosis{fmt::format("{} vector {} ({}) has no handler", start, entry.vector,
                                 pic32::vector_name(entry.vector)),
                     std::string(unhandled_interrupt.cure)};
  });
}

}  // namespace bigboard
