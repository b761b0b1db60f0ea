#pragma once

#include "peripherals/devices/motion/pwm_input.hpp"

namespace bigboard::devices {

/// A brushed DC motor with its driver, and a tachometer or quadrature encoder on its shaft.
/// docs/parts.md gives its equation.
class DcMotor : public Device {
 public:
  DcMotor(const sc_core::sc_module_name& name, const DeviceSetup& setup);

  void adjust(unsigned /*setting*/, std::optional<double> load) override { load_ = load.value(); }
  [[nodiscard]] double read(unsigned reading) override;

  void serialize(Archive& archive) override {
    archive(forward_, reverse_, next_step_, next_edge_, stepped_at_, load_, rpm_, turns_, quarter_);
  }

 private:
  void step();
  /// The shaft's position at present. Within a step its speed is constant.
  [[nodiscard]] double turns() const;
  void schedule_edge();
  void pass_edge();
  void drive_encoder();

  const double top_rpm_;
  /// The share of the way to its final speed that the motor goes in one step.
  const double approach_;
  /// The encoder's two outputs make four edges for each of its pulses.
  const double quarters_per_turn_;
  const Net& direction_;
  PwmInput forward_;
  PwmInput reverse_;
  Net::Driver tach_;
  Net::Driver phase_a_;
  Net::Driver phase_b_;
  Alarm next_step_{timeline_, [this] { step(); }};
  Alarm next_edge_{timeline_, [this] { pass_edge(); }};
  Time stepped_at_{};
  double load_;
  double rpm_ = 0;
  double turns_ = 0;
  /// The encoder is between this edge and the next.
  std::int64_t quarter_ = 0;
};

}  // namespace bigboard::devices
