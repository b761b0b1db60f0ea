#include "sim/probes/interrupt_timing.hpp"

#include "sim/board/board.hpp"

namespace bigboard {
namespace {

using pic32::Irq;

constexpr FindingKind isr_overrun{
    "isr-overrun", Severity::warning,
    "Do less in the handler: use tables or fixed point for floating point, optimise, or move work "
    "to a thread."};

/// Seven priorities can nest. More open calls than this have left without an ERET.
constexpr std::size_t most_open_calls = 16;

}  // namespace

InterruptTiming::InterruptTiming(Simulation& simulation)
    : simulation_(simulation), board_(simulation.board()), timeline_(simulation.timeline()) {
  for (unsigned vector = 0; vector < sources_.size(); ++vector) {
    sources_[vector].timing.vector = vector;
  }
  board_.chip.interrupts.flag_raised.listen([this](Irq irq) { on_flag_raised(irq); });
  board_.chip.interrupts.flag_cleared.listen([this](Irq irq) { on_flag_cleared(irq); });
  simulation.processor().interrupt_entered.listen([this](const auto& entry) { on_entry(entry); });
  simulation.processor().interrupt_returned.listen([this](Cycle cycle) { on_return(cycle); });
  simulation.core_link().reset.listen([this](ResetCause) { on_reset(); });
}

// A persistent source's handler serves all that is waiting, so its events are not counted.
bool InterruptTiming::is_owed_call(Irq irq) const {
  const pic32::InterruptInfo& info = pic32::info_of(irq);
  return (served_ >> info.vector & 1U) != 0 && (!info.persistent || irq == Irq::ADC) &&
         (board_.chip.interrupts.enables() & pic32::bit_of(irq)) != 0;
}

void InterruptTiming::on_flag_raised(Irq irq) {
  const unsigned vector = pic32::info_of(irq).vector;
  const std::uint64_t enables = board_.chip.interrupts.enables();
  Source& source = sources_[vector];
  const bool is_beside_the_point =
      (enables & pic32::bit_of(irq)) == 0 && source.raised && irq != latest_request_[vector];
  if (is_beside_the_point) {
    return;
  }
  latest_request_[vector] = irq;
  if (source.raised && is_owed_call(irq)) {
    ++source.timing.lost;
  } else {
    source.raised = timeline_.now();
  }
  for (OpenCall& call : open_calls_) {
    call.overran |= call.vector == vector && is_owed_call(irq);
  }
}

void InterruptTiming::on_flag_cleared(Irq irq) {
  const unsigned vector = pic32::info_of(irq).vector;
  Source& source = sources_[vector];
  if (source.raised && irq == latest_request_[vector]) {
    source.timing.lost += is_owed_call(irq) ? 1 : 0;
    source.raised.reset();
  }
}

std::optional<Cycle> InterruptTiming::period_of(unsigned vector) const {
  const Irq irq = latest_request_[vector];
  const Cycle period = board_.chip.fabric.requests.periods[pic32::number_of(irq)];
  return period != 0 ? std::optional(period) : std::nullopt;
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
  timing.period = period_of(entry.vector);
  // A flag left set brings another call, but no new event to be late for.
  const Cycle latency = source.raised ? entry.cycle - std::min(*source.raised, entry.cycle) : 0;
  if (std::exchange(source.raised, std::nullopt)) {
    timing.latency.add(latency);
  }
  served_ |= std::uint64_t{1} << entry.vector;

  if (open_calls_.size() == most_open_calls) {
    open_calls_.erase(open_calls_.begin());
  }
  open_calls_.push_back({entry.vector, entry.cycle, 0, timing.period && latency >= *timing.period});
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

void InterruptTiming::on_return(Cycle cycle) {
  if (open_calls_.empty()) {
    return;
  }
  OpenCall call = open_calls_.back();
  open_calls_.pop_back();
  if (!open_calls_.empty()) {
    open_calls_.back().nested += cycle - call.entered;
  }
  Source& source = sources_[call.vector];
  record(source.timing, call, cycle);
  if (call.overran && source.timing.period) {
    report_overrun(source, cycle - call.entered);
  }
  call_finished({call.vector, call.entered, cycle, call.overran});
}

void InterruptTiming::report_overrun(const Source& source, Cycle cycles) {
  if (!simulation_.processor().counts_cycles()) {
    return;
  }
  const HandlerTiming& timing = source.timing;
  simulation_.diagnostics().report_at(source.handler_address, isr_overrun, timing.vector, [&] {
    return fmt::format(
        "{}'s handler was still running at its next event: it took {} cycles{}, and "
        "the period is {}",
        timing.name(), cycles, cycles < *timing.period ? " after a late start" : "",
        *timing.period);
  });
}

void InterruptTiming::on_reset() {
  for (const HandlerTiming& timing : handlers()) {
    sources_[timing.vector].timing = timing;
  }
  open_calls_.clear();
  served_ = 0;
  for (Source& source : sources_) {
    source.raised.reset();
  }
}

std::vector<HandlerTiming> InterruptTiming::handlers() const {
  std::vector<HandlerTiming> result;
  for (const Source& source : sources_) {
    if (source.timing.calls == 0) {
      continue;
    }
    HandlerTiming& timing = result.emplace_back(source.timing);
    for (const OpenCall& call : open_calls_) {
      if (call.vector == timing.vector && timeline_.now() > call.entered + timing.cycles.max) {
        record(timing, call, timeline_.now());
      }
    }
  }
  return result;
}

double InterruptTiming::load() const {
  Cycle busy = 0;
  for (const HandlerTiming& timing : handlers()) {
    busy += timing.self.total;
  }
  return timeline_.now() != 0 ? static_cast<double>(busy) / timeline_.now() : 0;
}

}  // namespace bigboard
