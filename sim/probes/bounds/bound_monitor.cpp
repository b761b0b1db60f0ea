#include "sim/probes/bounds/bound_monitor.hpp"

#include <algorithm>
#include <fmt/core.h>

#include "sim/analysis/bounds/find_bounds.hpp"
#include "sim/analysis/flow/path_state.hpp"
#include "sim/board/simulation/board.hpp"
#include "sim/cpu/mips/cpu.hpp"

namespace bigboard {
namespace {

using Kind = Assumption::Kind;

// The subjects of one handler's findings, after those that are kinds of assumption.
constexpr unsigned longer_call = 62;
constexpr unsigned longer_latency = 63;
constexpr unsigned subjects_per_vector = 64;

std::uint32_t word_at(Simulation& simulation, std::uint32_t address) {
  std::array<std::uint8_t, 4> bytes{};
  simulation.processor().peek(address, bytes);
  return mips::read_bytes(bytes.data(), 4);
}

bool is_about_entry(const Assumption& assumption) {
  return assumption.kind == Kind::unit || assumption.kind == Kind::bus_clock ||
         assumption.kind == Kind::global_pointer;
}

std::uint32_t value_of(const Register* reg) { return reg != nullptr ? reg->peek() : 0; }

std::string register_name(std::uint32_t address) {
  for (const RegisterInfo& info : pic32::register_table) {
    if (memory_map::physical(info.address) == memory_map::physical(address)) {
      return std::string(info.name);
    }
  }
  return fmt::format("The register at 0x{:08X}", address);
}

}  // namespace

BoundMonitor::BoundMonitor(Probes& probes)
    : simulation_(probes.simulation()),
      timing_(probes.timing()),
      check_(simulation_.timeline(), SetUpWatcher::interval, [this] { on_millisecond(); }) {
  // This listener comes before the watcher's, which must not see what an input has changed.
  simulation_.processor().interrupt_entered.listen([this](const auto& entry) { on_entry(entry); });
  watcher_.emplace(simulation_);
  simulation_.include_in_snapshots(*this);
}

void BoundMonitor::end_start_up() {
  if (start_up_end_ == never) {
    watcher_->is_paused = true;
    bounds_ = find_bounds(simulation_.image(), watcher_->result(), {.is_quick = true});
    responses_ = find_response_times(bounds_);
    start_up_end_ = simulation_.timeline().now();
    for (const HandlerBound& bound : bounds_.handlers) {
      if (bound.cycles) {
        entry_checks_[bound.vector] = entry_check_for(bound);
      }
    }
  }
}

BoundMonitor::EntryCheck BoundMonitor::entry_check_for(const HandlerBound& bound) const {
  EntryCheck result{&bound};
  for (const Assumption& assumption : bound.assumes) {
    if (!is_about_entry(assumption)) {
      continue;
    }
    for (const RegisterCondition& condition : assumption.registers) {
      result.registers.emplace_back(register_at(condition.address), condition);
    }
    if (assumption.kind == Kind::global_pointer) {
      result.gp = assumption.values.at(0);
    }
  }
  return result;
}

bool BoundMonitor::passes(const EntryCheck& check, std::uint32_t vector_address) const {
  return check.vector_address == vector_address &&
         (!check.gp || check.gp == simulation_.cpu()->state().gpr[mips::reg::gp]) &&
         std::ranges::all_of(check.registers, [](const auto& each) {
           return each.second.holds_for(value_of(each.first));
         });
}

[[gnu::noinline]] void BoundMonitor::notice_inputs() {
  const auto inputs = std::ranges::count_if(
      simulation_.input_log(), [](const LoggedInput& input) { return input.acted_at != never; });
  if (std::exchange(inputs_seen_, inputs) == inputs) {
    return;
  }
  watcher_->is_paused = true;
  const std::vector<SetUp::Handler> handlers = watcher_->result().handlers;
  const auto is_ready = [](const SetUp::Handler& handler) { return !handler.entries.is_empty; };
  watcher_->is_paused = false;
  if (!handlers.empty() && std::ranges::all_of(handlers, is_ready)) {
    end_start_up();
  }
}

void BoundMonitor::on_entry(const InterruptEntry& entry) {
  if (start_up_end_ == never) {
    notice_inputs();
  }
  EntryCheck& quick = entry_checks_[entry.vector];
  if (quick.bound != nullptr && applies() && !passes(quick, entry.vector_address.value())) {
    check_entry(quick, entry);
  }
}

void BoundMonitor::check_entry(EntryCheck& quick, const InterruptEntry& entry) {
  for (const Assumption& assumption : quick.bound->assumes) {
    if (is_about_entry(assumption)) {
      check(*quick.bound, assumption);
    }
  }
  quick.vector_address = entry.vector_address;
  for (const Assumption& assumption : bounds_.assumes) {
    if (assumption.kind == Kind::vector &&
        std::ranges::count(assumption.values, entry.vector_address.value()) == 0) {
      quick.vector_address.reset();
      report(entry.vector, static_cast<unsigned>(Kind::vector), [&] {
        return fmt::format("{} went to 0x{:08X}, and its bound is for another address",
                           pic32::vector_name(entry.vector), *entry.vector_address);
      });
    }
  }
}

void BoundMonitor::on_millisecond() {
  if (start_up_end_ == never) {
    notice_inputs();
    watcher_->sample();
    if (simulation_.timeline().time() >= usual_start_up) {
      end_start_up();
    }
  }
  for (const HandlerBound& bound : bounds_.handlers) {
    if (applies() && bound.cycles) {
      check_handler(bound);
    }
  }
}

void BoundMonitor::check_handler(const HandlerBound& bound) {
  for (const Assumption& assumption : bound.assumes) {
    if (assumption.kind == Kind::constant_table) {
      check(bound, assumption);
    }
  }
  for (const Assumption& assumption : bounds_.assumes) {
    if (assumption.kind == Kind::priorities) {
      check(bound, assumption);
    }
  }
  // These two show a broken assumption of any other kind, once it has had an effect.
  const HandlerTiming& timing = timing_.finished_calls(bound.vector);
  if (timing.self.max > *bound.cycles && !broken_[bound.vector]) {
    report(bound.vector, longer_call, [&] {
      return fmt::format("a call of {} took {} cycles, and its bound is {}", timing.name(),
                         timing.self.max, *bound.cycles);
    });
  }
  const auto& times = responses_.at(bound.vector).from_reset;
  if (times && timing.latency.max > times->latency && !std::exchange(late_[bound.vector], true)) {
    report(bound.vector, longer_latency, [&] {
      return fmt::format("a request of {} waited {} cycles, and the bound of its latency is {}",
                         timing.name(), timing.latency.max, times->latency);
    });
  }
}

const Register* BoundMonitor::register_at(std::uint32_t address) const {
  return simulation_.board().chip.bus.shortcut_to(memory_map::physical(address)).reg;
}

std::string BoundMonitor::breach_of(const Assumption& assumption) const {
  for (const RegisterCondition& condition : assumption.registers) {
    if (const std::uint32_t value = value_of(register_at(condition.address));
        !condition.holds_for(value)) {
      return fmt::format("{} holds 0x{:X}", register_name(condition.address), value);
    }
  }
  const std::uint32_t gp = simulation_.cpu()->state().gpr[mips::reg::gp];
  if (assumption.kind == Kind::global_pointer && gp != assumption.values.at(0)) {
    return fmt::format("gp holds 0x{:08X}", gp);
  }
  for (std::uint32_t n = 0; assumption.kind == Kind::constant_table && n < assumption.values.size();
       ++n) {
    if (word_at(simulation_, assumption.address + 4 * n) != assumption.values[n]) {
      return fmt::format("the word at 0x{:08X} has changed", assumption.address + 4 * n);
    }
  }
  return "";
}

void BoundMonitor::check(const HandlerBound& bound, const Assumption& assumption) {
  if (const std::string breach = breach_of(assumption); !breach.empty()) {
    report(bound.vector, static_cast<unsigned>(assumption.kind), [&] {
      return fmt::format("{}, which breaks an assumption of {}'s bound of {} cycles: \"{}\"",
                         breach, pic32::vector_name(bound.vector), *bound.cycles, assumption.text);
    });
  }
}

void BoundMonitor::report(unsigned vector, unsigned subject,
                          const std::function<std::string()>& describe) {
  broken_[vector] = broken_[vector] || subject != longer_latency;
  simulation_.diagnostics().report_at(timing_.handler_address(vector), bound_broken,
                                      vector * subjects_per_vector + subject, describe);
}

std::map<unsigned, BoundMonitor::Handler> BoundMonitor::handlers() const {
  std::map<unsigned, Handler> result;
  for (const HandlerBound& bound : bounds_.handlers) {
    const auto times = late_[bound.vector] ? std::nullopt : responses_.at(bound.vector).from_reset;
    result[bound.vector] = {bound.cycles, bound.no_bound ? bound.no_bound->reason : "", times,
                            broken_[bound.vector]};
  }
  return result;
}

}  // namespace bigboard
