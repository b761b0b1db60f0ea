#include "sim/probes/monitors/worst_calls.hpp"

#include <algorithm>

namespace bigboard {

WorstCalls::WorstCalls(Simulation& simulation, InterruptTiming& timing, InstructionTrace& trace)
    : simulation_(simulation), timing_(timing), trace_(trace) {}

void WorstCalls::watch(const HandlerName& handler) {
  if (watched_.empty() && simulation_.cpu() != nullptr) {
    listen();
  }
  watched_.push_back(handler);
}

void WorstCalls::listen() {
  open_.resize(InterruptTiming::most_open_calls);
  simulation_.processor().interrupt_entered.listen([this](const auto& entry) { on_entry(entry); });
  timing_.call_finished.listen([this](const HandlerCall& call) { on_finished(call); });
  simulation_.core_link().reset.listen([this](ResetCause) { on_reset(); });
  trace_.logged.listen([this](const mips::StretchLog::Batch& batch) { on_logged(batch); });
}

void WorstCalls::on_logged(const mips::StretchLog::Batch& batch) {
  constexpr std::size_t most_unread = 1U << 16U;
  if (!tracing_.is_on()) {
    return;
  }
  OpenCall& call = open_[depth_ - 1];
  call.unread.insert(call.unread.end(), batch.stretches.begin(), batch.stretches.end());
  call.unread.push_back({batch.next_pc});
  if (call.unread.size() > most_unread) {
    read_log(call);
  }
}

const CallRecording& WorstCalls::read_log(OpenCall& call) const {
  for (std::size_t n = 0; n + 1 < call.unread.size(); ++n) {
    const mips::Stretch& stretch = call.unread[n];
    if (stretch.instructions == 0 && stretch.cycles != 0) {
      call.recording.add_cycles(stretch.pc, stretch.cycles);
    }
    simulation_.cpu()->for_each_instruction(
        stretch, call.unread[n + 1].pc,
        [&](const mips::Instruction& i, unsigned cycles, std::uint32_t next_pc) {
          call.recording.add(i, cycles, next_pc);
        });
  }
  call.unread.clear();
  return call.recording;
}

void WorstCalls::on_entry(const InterruptEntry& entry) {
  std::optional<bool>& is_watched = kept_[entry.vector].is_watched;
  if (!is_watched) {
    is_watched = std::ranges::any_of(watched_, [&](const HandlerName& name) {
      return name.matches(timing_.finished_calls(entry.vector));
    });
  }
  if (depth_ == open_.size()) {
    std::rotate(open_.begin(), open_.begin() + 1, open_.end());
    --depth_;
  }
  open_[depth_].unread.clear();
  open_[depth_++].recording.begin(entry);
  update_trace();
}

void WorstCalls::on_finished(const HandlerCall& call) {
  if (depth_ == 0) {
    return;
  }
  OpenCall& finished = open_[--depth_];
  finished.recording.end(call.returned);
  keep_if_worst(kept_[call.vector], finished, timing_.finished_calls(call.vector));
  if (depth_ != 0) {
    open_[depth_ - 1].recording.add_nested(call.vector, finished.recording.cycles());
  }
  update_trace();
}

void WorstCalls::on_reset() {
  keep_open_calls(kept_);
  depth_ = 0;
  update_trace();
}

void WorstCalls::update_trace() {
  tracing_.set(depth_ != 0 && kept_[open_[depth_ - 1].recording.entry().vector].is_watched == true);
}

void WorstCalls::keep_if_worst(Kept& kept, OpenCall& call, const HandlerTiming& timing) const {
  if (kept.is_watched != true) {
    return;
  }
  const Cycle cycles = call.recording.cycles();
  if (cycles > kept.longest.cycles()) {
    kept.longest = read_log(call);
  }
  if (cycles == timing.tightest_cycles && cycles != kept.tightest.cycles()) {
    kept.tightest = read_log(call);
  }
}

void WorstCalls::keep_open_calls(KeptCalls& kept) const {
  const Cycle now = simulation_.timeline().now();
  for (const HandlerTiming& timing : timing_.handlers()) {
    for (std::size_t n = 0; n < depth_; ++n) {
      const InterruptEntry& entry = open_[n].recording.entry();
      if (entry.vector != timing.vector || entry.cycle >= now) {
        continue;
      }
      OpenCall call = open_[n];
      call.recording.end(now);
      if (n + 1 < depth_) {
        const InterruptEntry& nested = open_[n + 1].recording.entry();
        call.recording.add_nested(nested.vector, now - std::min(nested.cycle, now));
      }
      keep_if_worst(kept[timing.vector], call, timing);
    }
  }
}

std::vector<CallBreakdown> WorstCalls::breakdowns() const {
  std::vector<CallBreakdown> result;
  if (watched_.empty()) {
    return result;
  }
  KeptCalls kept = kept_;
  keep_open_calls(kept);
  const Symbols& symbols = simulation_.image().symbols;
  for (const Kept& calls : kept) {
    if (calls.longest.cycles() != 0) {
      result.push_back(calls.longest.breakdown(symbols));
    }
    if (calls.tightest.cycles() != 0 && calls.tightest.cycles() != calls.longest.cycles()) {
      result.push_back(calls.tightest.breakdown(symbols));
    }
  }
  return result;
}

}  // namespace bigboard
