#pragma once

#include "peripherals/core/edge_watcher.hpp"
#include "peripherals/devices/device.hpp"

namespace bigboard::devices {

/// A hobby servo. Each pulse sets the angle that it turns to, at a constant speed. The defaults are
/// those usually quoted for TowerPro's SG90.
class Servo : public Device {
 public:
  Servo(const sc_core::sc_module_name& name, const DeviceSetup& setup);

  [[nodiscard]] double read(unsigned reading) override;
  [[nodiscard]] Swing swing() const override;

  void serialize(Archive& archive) override {
    archive(edges_, rose_at_, period_, pulse_, pulse_ended_at_, start_angle_, target_, bad_pulses_);
  }

 private:
  void on_edge(bool high);
  void check_pulse();

  const double shortest_;
  const double longest_;
  const double travel_;
  const double degrees_per_second_;
  EdgeWatcher edges_;
  // Times are in seconds.
  double rose_at_ = 0;
  double period_ = 0;
  double pulse_ = 0;
  /// The last pulse that it obeyed, and its angle at that moment.
  double pulse_ended_at_ = 0;
  double start_angle_ = 0;
  double target_ = 0;
  unsigned bad_pulses_ = 0;
};

}  // namespace bigboard::devices
