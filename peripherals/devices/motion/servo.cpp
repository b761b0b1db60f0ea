#include "peripherals/devices/motion/servo.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <fmt/core.h>

#include "peripherals/devices/motion/settings.hpp"

namespace bigboard::devices {
namespace {

/// The motor stops this long after the last pulse.
constexpr double servo_drive_seconds = 0.05;
constexpr double shortest_servo_period = 0.003;

constexpr FindingKind servo_pulse{
    "servo-pulse", Severity::warning,
    "Send a pulse every 20 ms, and check the timer's prescaler. If your servo takes other pulses, "
    "set `shortest` and `longest` in the wiring file."};

}  // namespace

const DeviceType& servo_type() {
  static const DeviceType type{
      .name = "servo",
      .noun = "servo",
      .create = create<Servo>,
      .pins = {{"pin"}},
      .settings = {duration("shortest", 1e-4, 1.4e-3, 0.5e-3),
                   duration("longest", 1.5e-3, 3e-3, 2.5e-3),
                   quantity("travel", "deg", 10, 360, 180), duration("travel_time", 0.01, 60, 0.3)},
      .readings = {{.name = "angle", .unit = "deg"},
                   {.name = "target", .unit = "deg"},
                   {.name = "pulse", .unit = "ms"}},
      .can_carry = true};
  return type;
}

Servo::Servo(const sc_core::sc_module_name& name, const DeviceSetup& setup)
    : Device(name, setup),
      shortest_(setup.number("shortest")),
      longest_(setup.number("longest")),
      travel_(setup.number("travel")),
      degrees_per_second_(travel_ / setup.number("travel_time")),
      edges_(timeline_, setup.pin("pin"), [this](bool high) { on_edge(high); }) {
  edges_.enable(true);
}

double Servo::read(unsigned reading) {
  return std::array{swing().degrees, target_, 1e3 * pulse_}.at(reading);
}

Swing Servo::swing() const {
  const double elapsed = seconds() - pulse_ended_at_;
  const double reach = degrees_per_second_ * std::min(elapsed, servo_drive_seconds);
  const double distance = target_ - start_angle_;
  const bool is_moving = elapsed < servo_drive_seconds && reach < std::abs(distance);
  return {start_angle_ + std::clamp(distance, -reach, reach),
          is_moving ? std::copysign(degrees_per_second_, distance) : 0};
}

void Servo::on_edge(bool high) {
  if (high) {
    period_ = seconds() - rose_at_;
    rose_at_ = seconds();
    return;
  }
  pulse_ = seconds() - rose_at_;
  check_pulse();
  // A glitch, or a pin that was simply high for a while, is not a command.
  if (pulse_ > shortest_ / 2 && pulse_ < 2 * longest_) {
    start_angle_ = swing().degrees;
    pulse_ended_at_ = seconds();
    target_ = travel_ * (std::clamp((pulse_ - shortest_) / (longest_ - shortest_), 0.0, 1.0) - 0.5);
  }
}

void Servo::check_pulse() {
  // The first pulse may be cut short by the program's set-up.
  constexpr unsigned pulses_to_report = 3;
  const double margin = 0.01 * (longest_ - shortest_);
  const bool is_in_range = pulse_ > shortest_ - margin && pulse_ < longest_ + margin;
  const bool is_timely = period_ > shortest_servo_period && period_ < servo_drive_seconds;
  bad_pulses_ = is_in_range && is_timely ? 0 : bad_pulses_ + 1;
  if (bad_pulses_ == pulses_to_report) {
    report_without_place(servo_pulse, [&] {
      return fmt::format(
          "{} gets a pulse of {:.3g} ms every {:.3g} ms, and needs one of {:g} to {:g} ms every "
          "{:g} to {:g} ms",
          title(), 1e3 * pulse_, 1e3 * period_, 1e3 * shortest_, 1e3 * longest_,
          1e3 * shortest_servo_period, 1e3 * servo_drive_seconds);
    });
  }
}

}  // namespace bigboard::devices
