#include "sim/analysis/debugger/line_costs.hpp"

#include <algorithm>
#include <set>

namespace bigboard {
namespace {

/// Gives each line the cycles of its own instructions, and of the functions that it calls, even
/// inlined ones.
std::map<std::string, Cycle> cycles_with_calls(const CallRecording& recording,
                                               const DebugInfo& info) {
  std::map<std::pair<std::uint32_t, std::uint32_t>, Cycle> by_place;
  for (const CallRecording::Step& step : recording.steps()) {
    by_place[{step.context, step.pc}] += step.cycles;
  }
  std::map<std::string, Cycle> lines;
  for (const auto& [place, cycles] : by_place) {
    std::vector<std::uint32_t> addresses{place.second};
    for (std::uint32_t context = place.first; context != 0;
         context = recording.contexts()[context].parent) {
      addresses.push_back(recording.contexts()[context].site);
    }
    // In a recursion, a line must count only once.
    std::set<std::string> open_lines;
    for (const std::uint32_t address : addresses) {
      for (const SourceLine& line : nested_lines_at(info, address)) {
        open_lines.insert(line.brief());
      }
    }
    for (const std::string& line : open_lines) {
      lines[line] += cycles;
    }
  }
  return lines;
}

/// A line has run as often as its most frequent instruction. One that only calls an inlined
/// function has run as often as the first instruction of that.
std::map<std::string, std::uint64_t> passes_of_lines(
    const std::map<std::uint32_t, std::uint64_t>& executions, const DebugInfo& info) {
  std::map<std::string, std::uint64_t> passes;
  std::map<std::string, std::uint64_t> inlined_calls;
  for (const auto& [pc, count] : executions) {
    const std::vector<SourceLine> lines = nested_lines_at(info, pc);
    for (const SourceLine& line : lines) {
      inlined_calls.emplace(line.brief(), count);
    }
    if (!lines.empty()) {
      passes[lines.back().brief()] = std::max(passes[lines.back().brief()], count);
    }
  }
  passes.merge(inlined_calls);
  return passes;
}

}  // namespace

LineCosts::LineCosts(Debugger& debugger, InstructionTrace& trace)
    : debugger_(debugger), trace_(trace) {}

void LineCosts::listen() {
  trace_.executed.listen([this](const mips::Instruction& i, unsigned cycles) {
    if (tracing_.is_on()) {
      on_instruction(i, cycles);
    }
  });
  Simulation& simulation = debugger_.simulation();
  simulation.processor().interrupt_entered.listen([this](const InterruptEntry& entry) {
    if (tracing_.is_on()) {
      open_.resize(std::min(open_.size(), Unwinder::most_frames));
      open_.emplace_back().begin(entry);
      totals_.try_emplace(entry.vector, entry).first->second.calls += is_averaged_ ? 1 : 0;
    }
  });
  simulation.processor().interrupt_returned.listen([this](Cycle cycle) { on_return(cycle); });
  simulation.core_link().reset.listen([this](ResetCause) { open_.clear(); });
}

void LineCosts::measure(const std::vector<std::pair<Cycle, Cycle>>& long_calls) {
  if (!std::exchange(is_listening_, true)) {
    listen();
  }
  debugger_.give_up_journey();
  const History& history = debugger_.history();
  const Cycle now = debugger_.simulation().timeline().now();
  std::vector<Debugger::Stage> stages;
  for (const auto& [entered, length] : long_calls) {
    if (entered >= history.earliest()) {
      add_replay(stages, entered, std::min(entered + length, history.present()), false);
    }
  }
  add_replay(stages, std::max(history.earliest(), now - std::min(now, averaging_length)), now,
             true);
  stages.emplace_back([this] {
    sum_up();
    return true;
  });
  totals_.try_emplace(std::nullopt, InterruptEntry{});
  debugger_.make_round_trip(stages, [this] {
    tracing_.set(false);
    open_.clear();
    totals_.clear();
    executions_.clear();
  });
}

void LineCosts::add_replay(std::vector<Debugger::Stage>& stages, Cycle begin, Cycle end,
                           bool is_averaged) {
  History& history = debugger_.history();
  stages.emplace_back([&history, begin] { return history.approach(begin, fast_slice); });
  stages.emplace_back([this, &history, end, is_averaged] {
    const Timeline& timeline = debugger_.simulation().timeline();
    is_averaged_ = is_averaged;
    tracing_.set(true);
    history.run_until(std::min(end, timeline.now() + slow_slice));
    if (timeline.now() < end) {
      return false;
    }
    tracing_.set(false);
    open_.clear();
    return true;
  });
}

void LineCosts::on_instruction(const mips::Instruction& i, unsigned cycles) {
  const std::uint32_t next_pc = debugger_.simulation().cpu()->state().pc;
  std::optional<unsigned> vector;
  if (!open_.empty()) {
    open_.back().add(i, cycles, next_pc);
    vector = open_.back().entry().vector;
  } else if (debugger_.is_in_handler()) {
    return;  // it began before the replay
  } else if (is_averaged_) {
    ++executions_[i.pc];
  }
  if (is_averaged_) {
    totals_.at(vector).recording.add(i, cycles, next_pc);
  }
}

void LineCosts::on_return(Cycle cycle) {
  if (open_.empty()) {
    return;
  }
  CallRecording call = std::move(open_.back());
  open_.pop_back();
  call.end(cycle);
  if (!open_.empty()) {
    open_.back().add_nested(call.entry().vector, call.cycles());
  }
  if (CallRecording& worst = totals_.at(call.entry().vector).worst;
      call.cycles() > worst.cycles()) {
    worst = std::move(call);
  }
}

void LineCosts::sum_up() {
  const Symbols& symbols = debugger_.simulation().image().symbols;
  const DebugInfo& info = symbols.debug_info();
  std::map<std::string, std::uint64_t> passes = passes_of_lines(executions_, info);
  lines_.clear();
  worst_calls_.clear();
  for (auto& [vector, total] : totals_) {
    std::map<std::string, LineCost> own;
    for (const auto& [place, cycles] : cycles_with_calls(total.recording, info)) {
      if (const std::uint64_t count = vector ? total.calls : passes[place]; count != 0) {
        own[place].average = static_cast<double>(cycles) / static_cast<double>(count);
      }
    }
    if (total.worst.cycles() != 0) {
      worst_calls_.push_back(total.worst.breakdown(symbols));
      for (const auto& [place, cycles] : cycles_with_calls(total.worst, info)) {
        own[place].in_worst_call = cycles;
      }
    }
    for (auto& [place, cost] : own) {
      cost.vector = vector;
      if (cost.in_worst_call >= lines_[place].in_worst_call) {
        lines_[place] = cost;
      }
    }
  }
}

}  // namespace bigboard
