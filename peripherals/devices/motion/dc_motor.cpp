#include "peripherals/devices/motion/dc_motor.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "peripherals/devices/motion/settings.hpp"

namespace bigboard::devices {

const DeviceType& dc_motor_type() {
  using enum SettingSpec::Kind;
  const auto sensor = [](const char* key) { return PinSpec{key, PinSpec::Role::output, true}; };
  static const DeviceType type{
      .name = "motor",
      .noun = "motor",
      .create = create<DcMotor>,
      .pins = {{"pwm"},
               {.key = "reverse", .is_optional = true},
               {.key = "direction", .is_optional = true},
               sensor("tach"),
               sensor("a"),
               sensor("b")},
      .settings = {{.key = "load", .kind = share, .initial = 0, .is_adjustable = true},
                   quantity("top_speed", "rpm", 1, 30'000, 3000),
                   duration("time_constant", 0.005, 60, 1),
                   {.key = "pulses", .kind = integer, .least = 1, .most = 2048, .initial = 7},
                   PwmInput::fastest_pwm()},
      .readings = {
          {.name = "speed", .unit = "rpm"}, {.name = "turns"}, {.name = "duty", .unit = "%"}}};
  return type;
}

DcMotor::DcMotor(const sc_core::sc_module_name& name, const DeviceSetup& setup)
    : Device(name, setup),
      top_rpm_(setup.number("top_speed")),
      approach_(-std::expm1(-to_seconds(PwmInput::step) / setup.number("time_constant"))),
      quarters_per_turn_(4 * setup.number("pulses")),
      direction_(setup.pin("direction")),
      forward_(setup, "pwm"),
      reverse_(setup, "reverse"),
      tach_(setup.pin("tach")),
      phase_a_(setup.pin("a")),
      phase_b_(setup.pin("b")),
      load_(setup.number("load")) {
  next_step_.set(Time(PwmInput::step));
  drive_encoder();
}

double DcMotor::read(unsigned reading) {
  const double sign = direction_.signal().is_high_at(now()) ? -1 : 1;
  return std::array{rpm_, turns(), 100 * sign * (forward_.duty() - reverse_.duty())}.at(reading);
}

double DcMotor::turns() const {
  return turns_ + rpm_ / 60 * to_seconds(timeline_.time() - stepped_at_);
}

void DcMotor::step() {
  turns_ += rpm_ / 60 * to_seconds(PwmInput::step);
  stepped_at_ += PwmInput::step;
  const double sign = direction_.signal().is_high_at(now()) ? -1 : 1;
  const double drive = sign * (forward_.take_share() - reverse_.take_share());
  const double unloaded = rpm_ + (drive * top_rpm_ - rpm_) * approach_;
  // The load is friction: it can stop the shaft, but not turn it.
  const double braking = load_ * top_rpm_ * approach_;
  rpm_ = unloaded - std::clamp(unloaded, -braking, braking);
  next_step_.set(stepped_at_ + PwmInput::step);
  schedule_edge();
}

void DcMotor::schedule_edge() {
  const double edge = (quarter_ + (rpm_ > 0 ? 1 : 0)) / quarters_per_turn_;
  const double after_step = rpm_ != 0 ? (edge - turns_) / (rpm_ / 60) : 1;
  if (after_step < to_seconds(PwmInput::step)) {
    next_edge_.set(stepped_at_ + from_seconds(std::max(after_step, 0.0)));
  } else {
    next_edge_.cancel();
  }
}

void DcMotor::pass_edge() {
  quarter_ += rpm_ > 0 ? 1 : -1;
  schedule_edge();
  drive_encoder();
}

// Forwards, A rises a quarter of a pulse before B.
void DcMotor::drive_encoder() {
  const auto phase = static_cast<unsigned>(quarter_ & 3);
  const Signal a = Signal::level(phase == 1 || phase == 2, Strength::series);
  tach_.drive(a);
  phase_a_.drive(a);
  phase_b_.drive(Signal::level(phase >= 2, Strength::series));
}

}  // namespace bigboard::devices
