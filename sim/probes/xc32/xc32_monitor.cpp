#include "sim/probes/xc32/xc32_monitor.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <set>

#include "sim/analysis/calls/code.hpp"

namespace bigboard {
namespace {

/// The sample is the calls that follow a new longest call, and one call in a prime number of the
/// others, so that it does not keep step with the program's own counters.
constexpr std::uint64_t calls_after_longest = 64;
constexpr std::uint64_t calls_per_sample = 127;

constexpr auto has_arguments = [](const mips::Stretch& stretch) {
  return (stretch.flags & mips::Stretch::has_arguments) != 0;
};

}  // namespace

Xc32Monitor::Xc32Monitor(Probes& probes)
    : simulation_(probes.simulation()),
      timing_(probes.timing()),
      trace_(probes, InstructionTrace::Form::logged,
             [this](const InterruptEntry& entry) { return begin_call(entry); }) {
  for (const Xc32Routine& routine : xc32_routines()) {
    if (const auto address = simulation_.image().symbols.address_of(routine.name)) {
      routines_.emplace(static_cast<std::uint32_t>(*address), &routine);
      simulation_.cpu()->log().noted_functions.insert(*address);
    }
  }
  trace_.logged.listen([this](unsigned vector, const mips::StretchLog::Batch& batch) {
    follow(handlers_[vector], batch);
  });
  probes.timing().call_finished.listen([this](const HandlerCall& call) { end_call(call); });
  simulation_.include_in_snapshots(*this);
}

bool Xc32Monitor::reaches_routine(std::uint32_t entry) const {
  const Code code(simulation_.image());
  std::set<std::uint32_t> seen{entry};
  for (std::vector<std::uint32_t> open{entry}; !open.empty() && !routines_.empty();) {
    const Reach reach = code.reach_from(open.back());
    open.pop_back();
    if (std::ranges::any_of(reach.addresses, [this](auto pc) { return routines_.contains(pc); })) {
      return true;
    }
    for (const mips::Instruction& call : reach.calls) {
      const auto target = code.target_of(call);
      if (!target) {
        return true;
      }
      if (seen.insert(*target).second) {
        open.push_back(*target);
      }
    }
  }
  return false;
}

bool Xc32Monitor::begin_call(const InterruptEntry& entry) {
  Handler& handler = handlers_[entry.vector];
  const HandlerTiming& timing = timing_.finished_calls(entry.vector);
  if (!std::exchange(handler.is_known, true)) {
    handler.has_budget = std::ranges::any_of(
        budgets_, [&](const Budget& budget) { return budget.handler.matches(timing); });
    handler.calls_routine = reaches_routine(entry.vector_address.value());
    handler.prologue = xc32_prologue_difference(simulation_.image().symbols, entry.vector);
    handler.traced_until = calls_after_longest;
  }
  handler.difference = handler.prologue;
  handler.return_address.reset();
  return handler.calls_routine && (handler.has_budget || timing.calls <= handler.traced_until ||
                                   timing.calls % calls_per_sample == 0);
}

void Xc32Monitor::follow(Handler& handler, const mips::StretchLog::Batch& batch) const {
  const mips::Arguments* arguments = batch.arguments.data();
  for (auto next = batch.stretches.begin(); next != batch.stretches.end();) {
    if (const std::optional<std::uint32_t> way_back = handler.return_address) {
      // Our routine's own cycles do not count, nor do its calls.
      std::int64_t cycles = 0;
      for (; next != batch.stretches.end() && next->pc != *way_back; ++next) {
        cycles += next->cycles;
        arguments += has_arguments(*next) ? 1 : 0;
      }
      handler.difference -= cycles;
      handler.return_address = next == batch.stretches.end() ? way_back : std::nullopt;
    }
    next = std::find_if(next, batch.stretches.end(), has_arguments);
    if (next != batch.stretches.end()) {
      handler.return_address = arguments->ra;
      handler.difference += routines_.at(next->pc)->cycles(arguments->a0, arguments->a1);
      ++arguments;
      ++next;
    }
  }
}

void Xc32Monitor::end_call(const HandlerCall& call) {
  Handler& handler = handlers_[call.vector];
  const HandlerTiming& timing = timing_.finished_calls(call.vector);
  if (timing.self.max > std::exchange(handler.longest, timing.self.max)) {
    handler.traced_until = timing.calls + calls_after_longest;
  }
  const Cycle cycles = call.returned - call.entered;
  const auto estimate = static_cast<Cycle>(
      std::max<std::int64_t>(static_cast<std::int64_t>(cycles) + handler.difference, 1));
  handler.estimate = std::max(handler.estimate, estimate);
  if (estimate > cycles) {
    judge(timing, cycles, estimate);
  }
}

void Xc32Monitor::judge(const HandlerTiming& timing, Cycle cycles, Cycle estimate) {
  const auto compare = [&](Cycle limit, Xc32Limit kind, std::string_view name) {
    if (cycles <= limit && estimate > limit) {
      simulation_.diagnostics().report_at(
          timing_.handler_address(timing.vector), xc32_overrun, xc32_subject(timing.vector, kind),
          [&] {
            return fmt::format(
                "a call of {} took {} cycles here, but would take about {} if XC32 compiled it, "
                "and its {} is only {}",
                timing.name(), cycles, estimate, name, limit);
          });
    }
  };
  compare(timing.period.value_or(never), Xc32Limit::period, "period");
  for (const Budget& budget : budgets_) {
    if (budget.handler.matches(timing) && (timing.period || !budget.limit.is_share())) {
      compare(budget.limit.cycles(timing.period.value_or(0), simulation_.timeline().sysclk_hz()),
              Xc32Limit::budget, "budget");
    }
  }
}

std::map<unsigned, Cycle> Xc32Monitor::estimates() const {
  std::map<unsigned, Cycle> result;
  for (unsigned vector = 0; vector < handlers_.size(); ++vector) {
    if (handlers_[vector].estimate != 0) {
      result[vector] = handlers_[vector].estimate;
    }
  }
  return result;
}

}  // namespace bigboard
