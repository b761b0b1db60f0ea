#include "peripherals/devices/motion/helicopter.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <fmt/core.h>
#include <numbers>

#include "peripherals/devices/motion/settings.hpp"

namespace bigboard::devices {
namespace {

constexpr double standard_gravity = 9.80665;
constexpr double arm_degree = std::numbers::pi / 180;

constexpr FindingKind arm_hit_stop{"arm-hit-stop", Severity::warning,
                                   "Check the sign of the error, limit the integral term, and add "
                                   "derivative gain to damp the arm."};

}  // namespace

const DeviceType& helicopter_type() {
  static const DeviceType type{
      .name = "helicopter",
      .noun = "helicopter",
      .create = create<Helicopter>,
      .pins = {{"pwm"}, {"pot", PinSpec::Role::output, true}},
      .settings = {adjustable(quantity("load", "g", 0, 20, 0)),
                   quantity("length", "cm", 5, 200, 25), quantity("arm_mass", "g", 0, 1000, 6),
                   quantity("motor_mass", "g", 1, 1000, 5), quantity("thrust", "g", 1, 2000, 15),
                   duration("motor_lag", 0.001, 10, 0.05), quantity("friction", "", 0, 1, 3e-4),
                   quantity("lowest", "deg", -90, 89, -90),
                   quantity("highest", "deg", 90, 270, 170),
                   quantity("pot_travel", "deg", -3600, 3600, 340), PwmInput::fastest_pwm()},
      .readings = {{.name = "angle", .unit = "deg"},
                   {.name = "rate", .unit = "deg/s"},
                   {.name = "duty", .unit = "%"}},
      .can_carry = true};
  return type;
}

Helicopter::Helicopter(const sc_core::sc_module_name& name, const DeviceSetup& setup)
    : Device(name, setup),
      length_(setup.number("length") / 100),
      arm_mass_(setup.number("arm_mass") / 1e3),
      motor_mass_(setup.number("motor_mass") / 1e3),
      full_thrust_(setup.number("thrust") / 1e3 * standard_gravity),
      friction_(setup.number("friction")),
      approach_(-std::expm1(-to_seconds(PwmInput::step) / setup.number("motor_lag"))),
      lowest_(setup.number("lowest") * arm_degree),
      highest_(setup.number("highest") * arm_degree),
      potentiometer_travel_(setup.number("pot_travel") * arm_degree),
      pwm_(setup, "pwm"),
      wiper_(setup.pin("pot")),
      load_(setup.number("load") / 1e3),
      angle_(std::max(lowest_, 0.0)) {
  next_step_.set(Time(PwmInput::step));
  drive_potentiometer();
}

double Helicopter::read(unsigned reading) {
  return std::array{angle_ / arm_degree, rate_ / arm_degree, 100 * pwm_.duty()}.at(reading);
}

Swing Helicopter::swing() const { return {90 - angle_ / arm_degree, -rate_ / arm_degree}; }

// The rate is advanced before the angle, so that a free swing keeps its energy. Friction is taken
// at the new rate, so that no amount of it makes the steps unstable.
void Helicopter::step() {
  const double seconds = to_seconds(PwmInput::step);
  propeller_ += (pwm_.take_share() - propeller_) * approach_;
  const double end_mass = motor_mass_ + load_;
  const double inertia = (end_mass + arm_mass_ / 3) * length_ * length_;
  const double weight = (end_mass + arm_mass_ / 2) * standard_gravity;
  const double torque =
      length_ * (full_thrust_ * propeller_ * propeller_ - weight * std::sin(angle_));
  rate_ = (rate_ + torque / inertia * seconds) / (1 + friction_ / inertia * seconds);
  angle_ += rate_ * seconds;
  stop_at_limits();
  stepped_at_ += PwmInput::step;
  next_step_.set(stepped_at_ + PwmInput::step);
  drive_potentiometer();
}

void Helicopter::stop_at_limits() {
  constexpr double gentlest_hit = 20 * arm_degree;
  if (angle_ > highest_ && rate_ > gentlest_hit) {
    report_without_place(arm_hit_stop, [this] {
      return fmt::format(
          "the arm of {} hit its upper stop at {:.0f} degrees, at {:.0f} degrees a "
          "second",
          title(), highest_ / arm_degree, rate_ / arm_degree);
    });
  }
  if (angle_ < lowest_ || angle_ > highest_) {
    angle_ = std::clamp(angle_, lowest_, highest_);
    rate_ = 0;
  }
}

void Helicopter::drive_potentiometer() {
  const double from_level = angle_ - std::numbers::pi / 2;
  const double position =
      0.5 + (potentiometer_travel_ != 0 ? from_level / potentiometer_travel_ : 0);
  wiper_.drive(Signal::voltage(std::clamp(position, 0.0, 1.0) * supply_volts, Strength::series));
}

}  // namespace bigboard::devices
