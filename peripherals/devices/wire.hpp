#pragma once

#include "peripherals/devices/device.hpp"
#include "peripherals/devices/feedback_guard.hpp"

namespace bigboard::devices {

/// A jumper wire between two nets. It carries signals both ways, so it can also join two open-drain
/// lines. An output at one end overrides an output at the other.
class Wire : public Device {
 public:
  Wire(const sc_core::sc_module_name& name, const DeviceSetup& setup);

 private:
  void update();

  Net::Driver from_;
  Net::Driver to_;
  FeedbackGuard guard_;
};

/// What a signal becomes behind a wire or a closed switch.
Signal through_resistance(Signal signal);

}  // namespace bigboard::devices
