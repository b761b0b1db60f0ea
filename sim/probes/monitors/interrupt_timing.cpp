#include "sim/probes/monitors/interrupt_timing.hpp"

#include <bit>

#include "sim/board/simulation/board.hpp"

namespace bigboard {
namespace {

using pic32::Irq;

constexpr FindingKind isr_overrun{
    "isr-overrun", Severity::warning,
    "Do less in the handler: use tables or fixed point for floating point, optimise, or move work "
    "to a thread."};

}  // namespace

InterruptTiming::InterruptTiming(Simulation& simulation)
    : simulation_(simulation), board_(simulation.board()), timeline_(simulation.timeline()) {
  raised_.fill(never);
  for (unsigned vector = 0; vector < sources_.size(); ++vector) {
    sources_[vector].timing.vector = vector;
  }
  board_.chip.interrupts.flag_raised.listen([this](Irq irq) { on_flag_raised(irq); });
  board_.chip.interrupts.flag_cleared.listen([this](Irq irq) { on_flag_cleared(irq); });
  board_.chip.interrupts.enables_written.listen([this] { on_enables_written(); });
  simulation.processor().interrupt_entered.listen([this](const auto& entry) { on_entry(entry); });
  simulation.processor().interrupt_returned.listen([this](Cycle cycle) { on_return(cycle); });
  simulation.core_link().reset.listen([this](ResetCause) { on_reset(); });
}

// A persistent source's handler serves all that is waiting, so its events are not counted.
bool InterruptTiming::needs_own_call(Irq irq) const {
  const pic32::InterruptInfo& info = pic32::info_of(irq);
  return has_started(info.vector) && (enables_ & pic32::bit_of(irq)) != 0 &&
         (!info.persistent || irq == Irq::ADC);
}

bool InterruptTiming::is_ready_for(Irq irq) const {
  const unsigned vector = pic32::info_of(irq).vector;
  return simulation_.processor().interrupts_enabled() &&
         board_.chip.interrupts.priority(vector) != 0 &&
         std::ranges::find(open_calls_, vector, &OpenCall::vector) == open_calls_.end();
}

inline void InterruptTiming::on_flag_raised(Irq irq) {
  if ((enables_ & pic32::bit_of(irq)) != 0) {
    on_enabled_flag_raised(irq);
  } else {
    raised_[pic32::number_of(irq)] = timeline_.now();
  }
}

void InterruptTiming::on_enabled_flag_raised(Irq irq) {
  const unsigned vector = pic32::info_of(irq).vector;
  Cycle& raised = raised_[pic32::number_of(irq)];
  if (!has_started(vector) && raised == never && is_ready_for(irq)) {
    started_ |= std::uint64_t{1} << vector;
  }
  if (!needs_own_call(irq)) {
    raised = timeline_.now();
    return;
  }
  sources_[vector].timing.lost += raised != never ? 1 : 0;
  raised = std::min(raised, timeline_.now());
  for (OpenCall& call : open_calls_) {
    call.overran |= call.vector == vector;
  }
}

void InterruptTiming::on_flag_cleared(Irq irq) {
  if (std::exchange(raised_[pic32::number_of(irq)], never) != never && needs_own_call(irq)) {
    ++sources_[pic32::info_of(irq).vector].timing.lost;
  }
}

// A condition such as "room to send" may be true for minutes before firmware enables its interrupt,
// so its latency counts from the enabling.
void InterruptTiming::on_enables_written() {
  const std::uint64_t before = std::exchange(enables_, board_.chip.interrupts.enables());
  for (std::uint64_t fresh = enables_ & ~before; fresh != 0; fresh &= fresh - 1) {
    const int irq = std::countr_zero(fresh);
    if (raised_[irq] != never && board_.chip.fabric.requests.periods[irq] == 0) {
      raised_[irq] = timeline_.now();
    }
  }
}

Cycle InterruptTiming::take_events(unsigned vector) {
  Cycle earliest = never;
  for (std::uint64_t enabled = enables_ & pic32::requests_of[vector]; enabled != 0;
       enabled &= enabled - 1) {
    earliest = std::min(earliest, std::exchange(raised_[std::countr_zero(enabled)], never));
  }
  return earliest;
}

void InterruptTiming::on_entry(const InterruptEntry& entry) {
  Source& source = sources_[entry.vector];
  HandlerTiming& timing = source.timing;
  if (timing.calls++ == 0) {
    timing.handler = simulation_.processor().handler_name(entry);
    source.handler_address = entry.vector_address;
    if (entry.vector_address && timing.handler) {
      source.handler_address = simulation_.image().symbols.address_of(*timing.handler);
    }
  }
  const Cycle period =
      board_.chip.fabric.requests.periods[std::countr_zero(pic32::requests_of[entry.vector])];
  timing.period = period != 0 ? std::optional(period) : std::nullopt;
  // A flag that was left set causes another call. That has no new event, so it has no latency.
  const Cycle raised = take_events(entry.vector);
  const Cycle latency = entry.cycle - std::min(raised, entry.cycle);
  const bool counts = raised != never && has_started(entry.vector);
  if (counts) {
    timing.latency.add(latency);
  } else if (raised != never) {
    source.startup_latency = latency;
  }

  if (open_calls_.size() == most_open_calls) {
    open_calls_.erase(open_calls_.begin());
  }
  open_calls_.push_back({entry.vector, entry.cycle, 0, counts && period != 0 && latency >= period});
}

void InterruptTiming::record(HandlerTiming& timing, const OpenCall& call, Cycle end) {
  const Cycle cycles = end - call.entered;
  if (cycles > timing.cycles.max) {
    timing.worst_at_cycle = call.entered;
  }
  timing.cycles.add(cycles);
  timing.self.add(cycles - std::min(call.nested, cycles));
  timing.overruns += call.overran ? 1 : 0;
  if (timing.period && static_cast<double>(cycles) * timing.tightest_period >=
                           static_cast<double>(timing.tightest_cycles) * *timing.period) {
    timing.tightest_cycles = cycles;
    timing.tightest_period = *timing.period;
  }
}

void InterruptTiming::record_open_calls(HandlerTiming& timing) const {
  for (const OpenCall& call : open_calls_) {
    if (call.vector == timing.vector && timeline_.now() > call.entered + timing.cycles.max) {
      record(timing, call, timeline_.now());
    }
  }
}

[[gnu::flatten]] void InterruptTiming::on_return(Cycle cycle) {
  if (open_calls_.empty()) {
    return;
  }
  OpenCall call = open_calls_.back();
  open_calls_.pop_back();
  if (!open_calls_.empty()) {
    open_calls_.back().nested += cycle - call.entered;
  }
  Source& source = sources_[call.vector];
  started_ |= std::uint64_t{1} << call.vector;
  // A call that only started late is counted in the figures, but gets no finding.
  if (cycle - call.entered > source.timing.period.value_or(never)) {
    call.overran = true;
    report_overrun(source, cycle - call.entered);
  }
  record(source.timing, call, cycle);
  call_finished({call.vector, call.entered, cycle, call.overran});
}

void InterruptTiming::report_overrun(const Source& source, Cycle cycles) {
  if (!simulation_.processor().counts_cycles()) {
    return;
  }
  const HandlerTiming& timing = source.timing;
  simulation_.diagnostics().report_at(source.handler_address, isr_overrun, timing.vector, [&] {
    return fmt::format("{}'s handler took {} cycles, and its period is only {}", timing.name(),
                       cycles, *timing.period);
  });
}

void InterruptTiming::on_reset() {
  for (Source& source : sources_) {
    record_open_calls(source.timing);
  }
  open_calls_.clear();
  started_ = 0;
  enables_ = 0;
  raised_.fill(never);
}

std::vector<HandlerTiming> InterruptTiming::handlers() const {
  std::vector<HandlerTiming> result;
  for (const Source& source : sources_) {
    if (source.timing.calls == 0) {
      continue;
    }
    HandlerTiming& timing = result.emplace_back(source.timing);
    record_open_calls(timing);
    if (timing.latency.count == 0 && source.startup_latency) {
      timing.latency.add(*source.startup_latency);
    }
  }
  return result;
}

Cycle InterruptTiming::self_cycles(unsigned vector) const {
  Cycle cycles = sources_[vector].timing.self.total;
  Cycle end = timeline_.now();
  for (auto call = open_calls_.rbegin(); call != open_calls_.rend(); end = call++->entered) {
    cycles += call->vector == vector ? end - std::min(call->entered + call->nested, end) : 0;
  }
  return cycles;
}

double InterruptTiming::load() const {
  Cycle busy = 0;
  for (const HandlerTiming& timing : handlers()) {
    busy += timing.self.total;
  }
  return timeline_.now() != 0 ? static_cast<double>(busy) / timeline_.now() : 0;
}

}  // namespace bigboard
