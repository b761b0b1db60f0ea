#pragma once

#include <algorithm>

#include "peripherals/devices/device.hpp"

namespace bigboard::devices {

/// A divider across the supply. It gives way even to a pin's own pull-up, so that a program that
/// uses the pin for something else runs as if it were unplugged.
class Potentiometer : public Device {
 public:
  Potentiometer(const sc_core::sc_module_name& name, const DeviceContext& context, Net& wiper,
                double position)
      : Device(name, context), driver_(wiper) {
    turn_to(position);
  }

  /// From 0 at ground to 1 at the supply.
  void turn_to(double position) {
    driver_.drive(Signal::voltage(std::clamp(position, 0.0, 1.0) * supply_volts, Strength::faint));
  }

 private:
  Net::Driver driver_;
};

}  // namespace bigboard::devices
