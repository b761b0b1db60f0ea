#include "ui/window/bench/scope_inputs.hpp"

namespace bigboard::bench {

void ScopeInputs::record(const BoardUpdate& update) {
  if (update.setup) {
    live_ = {.history = live_.history + 1};
  }
  if (update.branched_at) {
    live_.cut(*update.branched_at);
  }
  if (!update.sound.empty()) {
    std::vector<float> mono;
    for (const audio::Frame& frame : update.sound) {
      mono.push_back((frame.left + frame.right) / 2);
    }
    live_.sound.add(update.sound_start, mono);
  }
  live_.append(update.lines, update.now.value_or(live_.seconds.high));
}

void ScopeInputs::receive(const BoardUpdate& update, const RemoteDebugger& debugger) {
  record(update);
  if (update.setup || update.branched_at) {
    worst_calls_.clear();
    scope_.restart();
    is_held_for_past_ = false;
  }
  follow(debugger);
  if (update.now) {
    scope_.acquire(live_, debugger.is_very_slow());
  }
  if (update.status) {
    keep_worst_calls();
  }
}

void ScopeInputs::hold_for_jump() {
  is_held_for_past_ |= scope_.is_running();
  scope_.stop();
}

void ScopeInputs::follow(const RemoteDebugger& debugger) {
  const DebugView& view = debugger.view();
  if (debugger.has_just_halted() && (view.is_in_past || is_held_for_past_)) {
    hold_for_jump();
    scope_.reveal(live_, view.seconds);
    has_seen_halt_ = true;
  } else if (!view.halt && !view.is_in_past && std::exchange(has_seen_halt_, false) &&
             std::exchange(is_held_for_past_, false)) {
    scope_.run();
  }
}

BoardRunner::Command ScopeInputs::attachment() const {
  return [channels = scope_.knobs.channels, groups = lane_groups_](InstrumentedRun& run) {
    for (std::size_t probe = 0; probe < channels.size(); ++probe) {
      run.capture().move_probe(probe, channels[probe].source);
    }
    run.capture().record_groups(groups);
  };
}

void ScopeInputs::move_probe(std::size_t probe, const scope::Source& source) {
  scope::Channel& channel = scope_.knobs.channels[probe];
  if (source.is_variable && !source.is_reading) {
    static_cast<void>(board_.setup().symbols.variable(source.name));  // It throws.
  } else if (!source.is_variable && channel.source.is_variable) {
    channel = scope::Knobs().channels[probe];
  }
  channel.source = source;
  channel.shown = true;
  live_.lines[probe] = {};
  scope_.restart();
  runner_.post([probe, source](InstrumentedRun& run) { run.capture().move_probe(probe, source); });
}

void ScopeInputs::show_lanes(const std::string& group, bool shown) {
  if (shown) {
    lane_groups_.insert(group);
  } else {
    lane_groups_.erase(group);
  }
  runner_.post(
      [groups = lane_groups_](InstrumentedRun& run) { run.capture().record_groups(groups); });
}

void ScopeInputs::keep_worst_calls() {
  constexpr double seconds_around_worst_call = 0.01;
  for (const auto& [vector, lengths] : board_.status().calls) {
    WorstCall& kept = worst_calls_[vector];
    const scope::Range wanted{lengths.worst_seconds.low - seconds_around_worst_call,
                              lengths.worst_seconds.high + seconds_around_worst_call};
    const bool is_complete =
        kept.seconds.low == lengths.worst_seconds.low && kept.around.seconds.high >= wanted.high;
    if (!is_complete && !lengths.worst_seconds.empty()) {
      kept = {lengths.worst_seconds, live_};
      kept.around.keep(wanted);
    }
  }
}

void ScopeInputs::show_worst_call(unsigned vector) {
  const WorstCall& call = worst_calls_[vector];
  if (!call.seconds.empty()) {
    scope_.show(call.seconds.low > live_.seconds.low ? live_ : call.around, call.seconds);
  }
}

}  // namespace bigboard::bench
