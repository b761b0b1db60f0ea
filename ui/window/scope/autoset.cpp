// The functions of Oscilloscope that set its knobs to suit a recording.

#include <cmath>
#include <utility>

#include "ui/window/scope/activity.hpp"
#include "ui/window/scope/oscilloscope.hpp"
#include "ui/window/scope/steps.hpp"

namespace bigboard::scope {
namespace {

/// A longer sound counts as a steady tone.
constexpr double longest_envelope_seconds = 4;

/// A signal gets the middle of the screen, unless the other channel has a signal too.
void fit_channel(Knobs& knobs, const Recording& live, std::size_t index, Range values) {
  const std::size_t other = 1 - index;
  const bool is_shared =
      knobs.channels[other].shown && live.lines[other].trace.extent(live.seconds).size() > 0;
  const double divisions = is_shared ? 4.2 - 1.2 * index : 7;
  const double middle_division = is_shared ? 1.5 - 3.5 * index : 0;
  const double largest = std::max({std::abs(values.low), std::abs(values.high), 1.0});
  Channel& channel = knobs.channels[index];
  channel.ac_coupled = false;
  channel.per_division = round_up_125((values.size() > 0 ? values.size() : largest) / divisions);
  channel.turn(0);
  const double offset = values.middle() / channel.per_division - middle_division;
  channel.offset = std::round(offset * 2) / 2 * channel.per_division;
}

double timebase_for(double seconds_per_division) {
  const Range limits = Oscilloscope::timebases;
  return std::min(round_up_125(std::max(seconds_per_division, limits.low)), limits.high);
}

/// It leaves at least half a division free at each side.
double timebase_for_sound(Range sound) {
  return timebase_for(sound.size() / (divisions_across - 1));
}

/// The last sound of the first shown channel that has one, with that channel.
std::optional<std::pair<std::size_t, Range>> find_sound(const Knobs& knobs, const Recording& live) {
  for (std::size_t i = 0; i < probe_count; ++i) {
    if (const auto sound = knobs.channels[i].shown ? last_sound(live.lines[i].trace, live.seconds)
                                                   : std::nullopt) {
      return std::pair(i, *sound);
    }
  }
  return std::nullopt;
}

}  // namespace

void Oscilloscope::fit_channels(const Recording& live, Range seconds) {
  for (std::size_t i = 0; i < probe_count; ++i) {
    if (const Range values = live.lines[i].trace.extent(seconds);
        knobs.channels[i].shown && !values.empty()) {
      fit_channel(knobs, live, i, values);
    }
  }
}

void Oscilloscope::trigger_on_sound(const Recording& live, std::size_t channel, Range sound) {
  const SignalTrace& trace = live.lines[channel].trace;
  const Range values = trace.extent(sound);
  fit_channels(live, sound);
  knobs.trigger = {.channel = channel, .level = values.middle() + values.size() / 8};
  knobs.seconds_per_division = timebase_for_sound(sound);
  pending_ = trace.first_edge(sound, knobs.trigger.level, true).value_or(sound.low);
  knobs.position = std::round((*pending_ - sound.middle()) / knobs.seconds_per_division * 10) / 10;
  display(live, *pending_, State::triggered);
  last_trigger_ = pending_;
}

void Oscilloscope::trigger_on_wave(const Recording& live) {
  knobs.position = 0;
  bool has_trigger = false;
  for (std::size_t i = 0; i < probe_count; ++i) {
    const SignalTrace& trace = live.lines[i].trace;
    if (!knobs.channels[i].shown || trace.empty()) {
      continue;
    }
    const std::optional<Range> active = latest_activity(trace, live.seconds);
    Measurements found = measure(trace, active.value_or(live.seconds));
    const bool is_slow = active && !found.period;
    found = is_slow ? measure(trace, live.seconds) : found;
    fit_channel(knobs, live, i, found.values);
    if (active && !std::exchange(has_trigger, true)) {
      knobs.trigger = {.channel = i, .level = found.values.middle() + found.values.size() / 8};
      const double period = found.period.value_or(live.seconds.size() / 3);
      knobs.seconds_per_division = timebase_for(period * 3 / divisions_across);
      const double armed = is_slow ? live.seconds.low : active->low;
      pending_ = trace.first_edge({armed, live.seconds.high}, knobs.trigger.level, true);
    }
  }
}

void Oscilloscope::autoset(const Recording& live) {
  const auto sound = find_sound(knobs, live);
  const bool has_envelope = sound && sound->second.high < live.seconds.high - silence_seconds &&
                            sound->second.low > live.seconds.low &&
                            sound->second.size() < longest_envelope_seconds;
  const bool shows_envelope =
      has_envelope && knobs.seconds_per_division == timebase_for_sound(sound->second) &&
      screen().low < sound->second.low && screen().high > sound->second.high;
  restart();
  armed_at_ = live.seconds.high;
  if (has_envelope && !shows_envelope) {
    trigger_on_sound(live, sound->first, sound->second);
  } else {
    trigger_on_wave(live);
    acquire(live);
  }
}

bool Oscilloscope::frame_last_sound(const Recording& live) {
  const auto sound = find_sound(knobs, live);
  if (!sound) {
    return false;
  }
  const Range seconds = sound->second;
  stop();
  display(live, seconds.low, State::stopped);
  fit_channels(live, seconds);
  knobs.seconds_per_division = timebase_for_sound(seconds);
  knobs.position = -std::round(seconds.size() / knobs.seconds_per_division) / 2;
  return true;
}

}  // namespace bigboard::scope
