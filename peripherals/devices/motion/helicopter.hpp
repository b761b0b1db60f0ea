#pragma once

#include "peripherals/devices/motion/pwm_input.hpp"

namespace bigboard::devices {

/// The course's helicopter with one degree of freedom: an arm on a pivot, lifted by a propeller at
/// its end. Its angle is 0 when it hangs down, and 90 degrees when it is level. docs/parts.md gives
/// its equations.
class Helicopter : public Device {
 public:
  Helicopter(const sc_core::sc_module_name& name, const DeviceSetup& setup);

  void adjust(unsigned /*setting*/, std::optional<double> grams) override { load_ = *grams / 1e3; }
  [[nodiscard]] double read(unsigned reading) override;
  /// A sensor lies at the pivot, with its X axis along the arm.
  [[nodiscard]] Swing swing() const override;

  void serialize(Archive& archive) override {
    archive(pwm_, next_step_, stepped_at_, load_, propeller_, angle_, rate_);
  }

 private:
  void step();
  void stop_at_limits();
  void drive_potentiometer();

  // All quantities are in metres, kilograms, seconds and radians.
  const double length_;
  const double arm_mass_;
  const double motor_mass_;
  const double full_thrust_;
  const double friction_;
  /// The share of the way to its final speed that the propeller goes in one step.
  const double approach_;
  const double lowest_;
  const double highest_;
  const double potentiometer_travel_;
  PwmInput pwm_;
  Net::Driver wiper_;
  Alarm next_step_{timeline_, [this] { step(); }};
  Time stepped_at_{};
  double load_;
  /// As a share of its top speed.
  double propeller_ = 0;
  double angle_;
  double rate_ = 0;
};

}  // namespace bigboard::devices
