#include "peripherals/devices/video/video_monitor.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <fmt/core.h>

namespace bigboard::devices {
namespace {

// No standard fixes how a monitor locks. These values are assumed, as typical of a television.
constexpr double sync_threshold_volts = 0.1;
constexpr double shortest_sync_pulse = 1.5e-6;
/// A pulse steers the beam only if it is this near to the start of a line.
constexpr double capture_seconds = 12e-6;
/// The shares of a pulse's error that go into the start and the period of the next line.
constexpr double phase_gain = 0.3;
constexpr double period_gain = 0.02;
constexpr double widest_period_error = 0.04;
constexpr unsigned lines_missed_to_search = 16;
/// This is about two of the picture's 640 pixels.
constexpr double visible_error_seconds = 0.15e-6;
constexpr unsigned lines_to_settle = 300;
constexpr unsigned bad_fields_to_report = 6;

constexpr FindingKind video_sync{
    "video-sync", Severity::warning,
    "Begin a sync pulse of 4.7 us every 63.6 us, and make 3 of each 262 lines mostly sync. If your "
    "board has a crystal, give its frequency as `crystal` in the wiring file."};
constexpr FindingKind video_jitter{
    "video-jitter", Severity::warning,
    "Make the sync pulses with output compare, or give their interrupt the highest priority and "
    "let the processor sleep until it comes."};

}  // namespace

const DeviceType& video_monitor_type() {
  static const DeviceType type{.name = "video",
                               .noun = "video monitor",
                               .create = create<VideoMonitor>,
                               .pins = {{.key = "video", .count = 8, .takes_fewer = true},
                                        {.key = "sync", .is_optional = true}},
                               .settings = {{.key = "full_scale",
                                             .kind = SettingSpec::Kind::volts,
                                             .least = 0.5,
                                             .most = 2,
                                             .word_for_none = "auto"}},
                               .readings = {{.name = "locked", .kind = ReadingSpec::Kind::light},
                                            {.name = "line", .unit = "us"},
                                            {.name = "lines"},
                                            {.name = "jitter", .unit = "us"}},
                               .has_screen = true};
  return type;
}

VideoMonitor::VideoMonitor(const sc_core::sc_module_name& name, const DeviceSetup& setup)
    : Device(name, setup), input_(setup), screen_(ntsc::visible_lines * ntsc::samples_per_line) {
  line_end_.set(from_seconds(beam_.line_period));
}

double VideoMonitor::read(unsigned reading) {
  return std::array{last_field_.is_locked() ? 1.0 : 0.0, 1e6 * beam_.line_period,
                    1.0 * last_field_.lines, 1e6 * last_field_.worst_error}
      .at(reading);
}

void VideoMonitor::end_line() {
  const Steps steps = input_.steps();
  const Pulses pulses = separate_sync(steps);
  // A pin that is simply low is no vertical sync.
  const bool is_vertical = pulses.time_in_sync > beam_.line_period / 2 && steps.size() > 1;
  field_.has_signal |= steps.size() > 1;
  paint(steps);
  steer_line(pulses, is_vertical);

  const bool begins_vertical = is_vertical && !sync_.was_vertical;
  sync_.was_vertical = is_vertical;
  // While the picture rolls, any vertical sync catches it.
  const bool takes_sync = beam_.line >= fewest_lines || !last_field_.ended_by_sync;
  if ((begins_vertical && takes_sync) || beam_.line >= most_lines) {
    end_field(begins_vertical);
  }
  ++beam_.line;
  input_.forget_before(beam_.line_start - capture_seconds - shortest_sync_pulse);
  line_end_.set(from_seconds(beam_.line_start + beam_.line_period));
}

VideoMonitor::Pulses VideoMonitor::separate_sync(Steps steps) {
  const double end = seconds();
  Pulses pulses;
  for (auto step = steps.begin(); step != steps.end();) {
    const auto is_sync = [](const VideoInput::Step& at) { return at.volts < sync_threshold_volts; };
    const auto first = std::find_if(step, steps.end(), is_sync);
    step = std::find_if_not(first, steps.end(), is_sync);
    const double until = step != steps.end() ? step->seconds : end;
    if (first == steps.end() || until - first->seconds < shortest_sync_pulse) {
      continue;
    }
    const double began = first->seconds;
    pulses.time_in_sync += std::max(until - std::max(began, beam_.line_start), 0.0);
    if (first == steps.begin()) {
      continue;  // it began in an earlier line
    }
    if (began > sync_.last_pulse) {
      sync_.pulse_interval = began - std::exchange(sync_.last_pulse, began);
    }
    if (!pulses.nearest ||
        std::abs(began - beam_.line_start) < std::abs(*pulses.nearest - beam_.line_start)) {
      pulses.nearest = began;
    }
  }
  return pulses;
}

// Each sample is the mean of the signal over its own stretch of time.
void VideoMonitor::paint(Steps steps) {
  const unsigned row = beam_.line - ntsc::first_visible_line;
  if (row >= ntsc::visible_lines) {
    return;
  }
  std::array<float, ntsc::samples_per_line + 1> changes{};
  double volts_before = 0;
  for (const VideoInput::Step& step : steps) {
    const double place = std::max((step.seconds - beam_.line_start) / ntsc::sample_seconds, 0.0);
    if (place >= ntsc::samples_per_line) {
      break;
    }
    const auto at = static_cast<unsigned>(place);
    const double change = step.volts - std::exchange(volts_before, step.volts);
    changes[at] += change * (at + 1 - place);
    changes[at + 1] += change * (place - at);
  }
  float volts = 0;
  for (unsigned at = 0; at < ntsc::samples_per_line; ++at) {
    volts += changes[at];
    const float counts = std::clamp<float>(volts * ntsc::counts_per_volt + 0.5F, 0, 255);
    screen_[row * ntsc::samples_per_line + at] = static_cast<std::uint8_t>(counts);
  }
}

void VideoMonitor::steer_line(const Pulses& pulses, bool is_vertical) {
  const double error = pulses.nearest ? *pulses.nearest - beam_.line_start : 1;
  const bool is_captured = std::abs(error) < capture_seconds;
  // Many programs make vertical sync by inverting their pulses, which moves the edges. So the beam
  // coasts through those lines.
  if (sync_.lines_locked > 0 && (is_vertical || sync_.was_vertical)) {
    ++field_.lines_with_sync;
  } else if (is_captured) {
    note_error(error);
    beam_.line_start += phase_gain * error;
    beam_.line_period = std::clamp(beam_.line_period + period_gain * error,
                                   ntsc::line_seconds * (1 - widest_period_error),
                                   ntsc::line_seconds * (1 + widest_period_error));
  } else if (++sync_.lines_missed > lines_missed_to_search) {
    sync_.lines_locked = 0;
    beam_.line_period = ntsc::line_seconds;
    beam_.line_start = std::max(pulses.nearest.value_or(0), beam_.line_start);
  }
  beam_.line_start += beam_.line_period;
}

void VideoMonitor::note_error(double error) {
  sync_.lines_missed = 0;
  sync_.lines_locked = std::min(sync_.lines_locked + 1, lines_to_settle);
  // Pulses with the wrong period fall near the start of a line by chance, or pull the beam to the
  // end of its range.
  const bool has_right_period =
      std::abs(sync_.pulse_interval - beam_.line_period) < capture_seconds / 2 &&
      std::abs(beam_.line_period / ntsc::line_seconds - 1) < 0.999 * widest_period_error;
  field_.lines_with_sync += has_right_period ? 1 : 0;
  if (sync_.lines_locked < lines_to_settle || !last_field_.is_locked() ||
      beam_.line - ntsc::first_visible_line >= ntsc::visible_lines) {
    return;
  }
  field_.worst_error = std::max(field_.worst_error, std::abs(error));
  if (std::abs(error) > visible_error_seconds) {
    report_without_place(video_jitter, [&] {
      return fmt::format(
          "the sync pulse of line {} came {:.2f} us {}, which bends the picture on {}", beam_.line,
          1e6 * std::abs(error), error > 0 ? "late" : "early", title());
    });
  }
}

void VideoMonitor::end_field(bool by_sync) {
  field_.lines = std::exchange(beam_.line, 0);
  field_.ended_by_sync = by_sync;
  revision_ += field_.has_signal || last_field_.has_signal ? 1 : 0;
  last_field_ = std::exchange(field_, {});
  sync_.bad_fields = last_field_.has_signal && !last_field_.is_locked() ? sync_.bad_fields + 1 : 0;
  if (sync_.bad_fields == bad_fields_to_report) {
    report_without_place(video_sync, [this] {
      return fmt::format("{} cannot lock to its signal: {}", title(), why_unlocked());
    });
  }
}

std::string VideoMonitor::why_unlocked() const {
  if (last_field_.has_line_sync()) {
    return fmt::format("vertical sync does not come every {} to {} lines, so the picture rolls",
                       fewest_lines, most_lines);
  }
  if (seconds() - sync_.last_pulse > most_lines * ntsc::line_seconds) {
    return fmt::format("it has no sync pulses, which must go below {} V for {} us or more",
                       sync_threshold_volts, 1e6 * shortest_sync_pulse);
  }
  return fmt::format(
      "its sync pulses come every {:.1f} us, and must come every {:.1f} to {:.1f} us",
      1e6 * sync_.pulse_interval, 1e6 * ntsc::line_seconds * (1 - widest_period_error),
      1e6 * ntsc::line_seconds * (1 + widest_period_error));
}

}  // namespace bigboard::devices
