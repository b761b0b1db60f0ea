#include "ui/window/scope/oscilloscope.hpp"

#include <cmath>
#include <fmt/core.h>
#include <utility>

#include "ui/window/scope/steps.hpp"

namespace bigboard::scope {
namespace {

constexpr double half_screen = divisions_across / 2.0;
/// Like a real scope it is blind for a moment after a trigger, which bounds the work.
constexpr double least_holdoff_seconds = 1e-3;
constexpr double auto_timeout_seconds = 0.1;
/// A slower sweep is drawn as it comes.
constexpr double slow_sweep_seconds = 0.4;
constexpr double coupling_seconds = 0.1;
/// From this timebase on, a sound is seen as its envelope. The automatic holdoff then accepts only
/// an edge that follows this long a gap.
constexpr double envelope_seconds = 5e-3;
/// A steady tone has no gap. It triggers this often.
constexpr double steady_tone_seconds = 2;
constexpr Range holdoffs{1e-3, 5};

}  // namespace

std::string Source::format(double value, int digits) const {
  return is_variable ? plain_number(value, digits) : with_prefix(value, unit(), digits);
}

void Trigger::turn_holdoff(int clicks) {
  const double turned = turn_125(holdoff != 0 ? holdoff : holdoffs.low / 2, clicks);
  holdoff = turned < holdoffs.low ? 0 : std::min(turned, holdoffs.high);
}

void Channel::turn(int clicks) {
  const Range limits = source.is_variable ? Range{1e-6, 1e12} : Range{1e-3, 5};
  per_division = std::clamp(turn_125(per_division, clicks), limits.low, limits.high);
}

Range Oscilloscope::screen() const {
  const double end = reference_ + seconds_after_trigger();
  return {end - divisions_across * knobs.seconds_per_division, end};
}

double Oscilloscope::seconds_after_trigger() const {
  return (half_screen - knobs.position) * knobs.seconds_per_division;
}

double Oscilloscope::bias_in(const Recording& recording, std::size_t channel, double end) const {
  if (!knobs.channels[channel].ac_coupled) {
    return 0;
  }
  const double length =
      std::clamp(divisions_across * knobs.seconds_per_division, coupling_seconds, 1.0);
  end = std::min(end, recording.seconds.high);
  return measure(recording.lines[channel].trace, recording.within({end - length, end})).mean;
}

double Oscilloscope::bias(std::size_t channel) const {
  return bias_in(shown_, channel, screen().high);
}

std::optional<double> Oscilloscope::find_trigger(const Recording& live, double level) {
  const Trigger& trigger = knobs.trigger;
  const auto first_edge = [&](Range seconds) {
    return live.lines[trigger.channel].trace.first_edge(live.within(seconds), level,
                                                        trigger.rising);
  };
  const bool waits_for_gap = trigger.holdoff == 0 && trigger.mode != Trigger::Mode::automatic &&
                             knobs.seconds_per_division >= envelope_seconds;
  while (const std::optional<double> edge = first_edge({armed_at_, live.seconds.high})) {
    if (!waits_for_gap || !first_edge({*edge - envelope_seconds, *edge - 1e-9}) ||
        *edge > gap_awaited_since_.value_or(*edge) + steady_tone_seconds) {
      gap_awaited_since_.reset();
      return edge;
    }
    gap_awaited_since_ = gap_awaited_since_.value_or(*edge);
    armed_at_ = *edge + envelope_seconds;
  }
  return std::nullopt;
}

std::optional<double> Oscilloscope::find_sweep(const Recording& live) {
  const Trigger& trigger = knobs.trigger;
  const double now = live.seconds.high;
  const double level = trigger.level + bias_in(live, trigger.channel, now);
  std::optional<double> complete;
  while (!complete || trigger.mode != Trigger::Mode::single) {
    if (!pending_) {
      pending_ = find_trigger(live, level);
    }
    if (!pending_) {
      // An edge at the present moment may not have been recorded yet.
      armed_at_ = std::max(armed_at_, now - 1e-9);
    }
    if (!pending_ || *pending_ + seconds_after_trigger() > now) {
      break;
    }
    complete = std::exchange(pending_, std::nullopt);
    armed_at_ =
        *complete + std::max({seconds_after_trigger(), trigger.holdoff, least_holdoff_seconds});
  }
  return complete;
}

void Oscilloscope::display(const Recording& live, double reference, State state) {
  shown_ = live;
  reference_ = reference;
  is_filling_ = false;
  state_ = state;
}

bool Oscilloscope::has_sweep(const Recording& live) const {
  return reference_ > live.seconds.low + Recording::depth_seconds / 2 || live.seconds.low == 0;
}

void Oscilloscope::acquire(const Recording& live, bool rolls) {
  const double now = live.seconds.high;
  if (!is_running()) {
    armed_at_ = now;
    is_filling_ = is_filling_ && has_sweep(live);
    if (is_filling_) {
      shown_ = live;
    }
    return;
  }
  const Trigger::Mode mode = knobs.trigger.mode;
  const std::optional<double> sweep = find_sweep(live);
  last_trigger_ = sweep ? sweep : last_trigger_;
  const bool is_overdue =
      !last_trigger_ || now > *last_trigger_ + seconds_after_trigger() + auto_timeout_seconds;
  // A slow sweep is shown while it is still being made.
  const auto shown = pending_ && screen().size() > slow_sweep_seconds ? pending_ : sweep;
  if (sweep && mode == Trigger::Mode::single) {
    display(live, *sweep, State::triggered);
    stop();
    is_filling_ = true;
  } else if (rolls || (!shown && is_overdue && mode == Trigger::Mode::automatic)) {
    display(live, now - seconds_after_trigger(), State::free_running);
  } else if (shown) {
    display(live, *shown, State::triggered);
  } else if (!last_trigger_) {
    // Until the first trigger, a live trace is more useful than a blank screen.
    display(live, now - seconds_after_trigger(), State::waiting);
  } else if (has_sweep(live)) {
    // What follows the trigger is still recorded, for zooming out.
    display(live, reference_, is_overdue ? State::waiting : state_);
  }
}

void Oscilloscope::restart() {
  run();
  shown_ = {};
  armed_at_ = 0;
  gap_awaited_since_.reset();
  pending_.reset();
  last_trigger_.reset();
}

void Oscilloscope::run() {
  if (!is_running()) {
    knobs.position = position_when_running_;
    state_ = State::waiting;
    pending_.reset();
    last_trigger_.reset();
  }
}

void Oscilloscope::stop() {
  if (is_running()) {
    position_when_running_ = knobs.position;
    state_ = State::stopped;
  }
}

void Oscilloscope::hold(const Recording& live) {
  if (is_running()) {
    stop();
    shown_ = live;
  }
}

void Oscilloscope::show(const Recording& recording, Range seconds) {
  stop();
  display(recording, seconds.low, State::stopped);
  knobs.seconds_per_division =
      std::min(round_up_125(std::max(seconds.size() / (divisions_across / 2.0), timebases.low)),
               timebases.high);
  knobs.position = -std::round(seconds.size() / 2 / knobs.seconds_per_division);
}

void Oscilloscope::show_exactly(const Recording& recording, Range seconds) {
  stop();
  display(recording, seconds.middle(), State::stopped);
  knobs.seconds_per_division = round_up_125(seconds.size() / divisions_across);
  knobs.position = 0;
}

void Oscilloscope::reveal(const Recording& live, double seconds) {
  stop();
  if (seconds < live.seconds.low) {
    return;
  }
  if (seconds < shown_.seconds.low || seconds > shown_.seconds.high) {
    shown_ = live;
  }
  if (seconds < screen().low || seconds > screen().high) {
    pan((screen().middle() - seconds) / knobs.seconds_per_division);
  }
}

void Oscilloscope::zoom(int clicks, double anchor) {
  const double before = knobs.seconds_per_division;
  knobs.seconds_per_division = std::clamp(turn_125(before, clicks), timebases.low, timebases.high);
  if (!is_running()) {
    const double anchor_division = anchor * divisions_across - half_screen;
    knobs.position =
        anchor_division + (knobs.position - anchor_division) * before / knobs.seconds_per_division;
  }
}

void Oscilloscope::pan(double divisions) {
  const auto position_of = [&](double middle) {
    return (reference_ - middle) / knobs.seconds_per_division;
  };
  knobs.position = is_running()
                       ? std::clamp(knobs.position + divisions, -half_screen, half_screen)
                       : std::clamp(knobs.position + divisions, position_of(shown_.seconds.high),
                                    position_of(shown_.seconds.low));
}

void Oscilloscope::couple(std::size_t channel, bool ac) {
  const double before = bias(channel);
  knobs.channels[channel].ac_coupled = ac;
  const double shift = before - bias(channel);
  knobs.channels[channel].offset += shift;
  knobs.trigger.level += knobs.trigger.channel == channel ? shift : 0;
}

Measurements Oscilloscope::measurements(std::size_t channel) const {
  Measurements result = measure(shown_.lines[channel].trace, shown_.within(screen()));
  if (knobs.channels[channel].ac_coupled) {
    const double taken = bias(channel);
    result.rms = result.rms_about_mean();
    result.mean -= taken;
    result.values = {result.values.low - taken, result.values.high - taken};
  }
  return result;
}

void Oscilloscope::write_csv(OutputFile& file) const {
  const Range seconds = shown_.within(screen());
  std::vector<std::pair<const SignalTrace*, double>> columns;
  std::vector<double> moments;
  std::string row = "time_s";
  for (std::size_t i = 0; i < probe_count; ++i) {
    const Source& source = knobs.channels[i].source;
    if (knobs.channels[i].shown) {
      row += fmt::format(",{}{}", source.name, source.is_variable ? "" : "_volts");
      columns.emplace_back(&shown_.lines[i].trace, bias(i));
      std::size_t rows = 0;
      shown_.lines[i].trace.walk(seconds, [&](const Segment& segment) {
        moments.push_back(segment.start);
        return ++rows < Track<Piece>::most_items;
      });
    }
  }
  std::ranges::sort(moments);
  moments.erase(std::unique(moments.begin(), moments.end()), moments.end());
  file.write(row + '\n');
  for (const double moment : moments) {
    row = fmt::format("{:.9f}", moment);
    for (const auto& [trace, taken] : columns) {
      // Just past the moment, since the times of a run's steps are rounded.
      const std::optional<double> value = trace->value_at(moment + 1e-10);
      row += value ? fmt::format(",{:.7g}", *value - taken) : ",";
    }
    file.write(row + '\n');
  }
}

}  // namespace bigboard::scope
