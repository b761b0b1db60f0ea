#pragma once

#include "peripherals/devices/device.hpp"

namespace bigboard::devices {

/// A switch to ground or to the supply, with no bounce.
class PushButton : public Device {
 public:
  /// `has_pull` adds a resistor that pulls the other way.
  PushButton(const sc_core::sc_module_name& name, const DeviceContext& context, Net& net,
             bool pressed_level, bool has_pull)
      : Device(name, context), driver_(net), pressed_level_(pressed_level), has_pull_(has_pull) {
    press(false);
  }

  void press(bool down) {
    const Signal released =
        has_pull_ ? Signal::level(!pressed_level_, Strength::resistor) : Signal{};
    driver_.drive(down ? Signal::level(pressed_level_, Strength::series) : released);
  }

 private:
  Net::Driver driver_;
  bool pressed_level_;
  bool has_pull_;
};

}  // namespace bigboard::devices
