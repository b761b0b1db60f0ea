#pragma once

#include <deque>

#include "peripherals/core/i2c_sequencer.hpp"
#include "peripherals/devices/i2c/i2c_device.hpp"

namespace bigboard::devices {

/// Another controller on an I2C bus, for trying a program that is a slave. Each press of a button
/// makes it write or read one register, in the usual way of a sensor.
class I2cMaster : public I2cPart {
 public:
  I2cMaster(const sc_core::sc_module_name& name, const DeviceSetup& setup);

  void press(unsigned button, bool down) override;
  void adjust(unsigned setting, std::optional<double> value) override;
  [[nodiscard]] double read(unsigned reading) override;

  void serialize(Archive& archive) override {
    I2cPart::serialize(archive);
    archive(sequencer_, message_, steps_, answer_, was_acknowledged_);
  }

 private:
  using Action = I2cSequencer::Action;
  struct Step {
    Action action;
    std::uint8_t data = 0;
  };

  void begin_step();
  void on_step_done(Action action, unsigned bits);

  const double hz_;
  Net::Driver scl_;
  I2cSequencer sequencer_;
  /// The settings `address`, `register` and `value`.
  std::array<std::uint8_t, 3> message_;
  /// The first of these is under way.
  std::deque<Step> steps_;
  std::uint8_t answer_ = 0;
  bool was_acknowledged_ = false;
};

}  // namespace bigboard::devices
