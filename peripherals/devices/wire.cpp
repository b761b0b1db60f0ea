#include "peripherals/devices/wire.hpp"

#include <algorithm>

namespace bigboard::devices {

const DeviceType& wire_type() {
  static const DeviceType type{
      .name = "wire", .noun = "wire", .create = create<Wire>, .pins = {{"from"}, {"to"}}};
  return type;
}

Signal through_resistance(Signal signal) {
  signal.strength = std::min(signal.strength, Strength::series);
  return signal;
}

Wire::Wire(const sc_core::sc_module_name& name, const DeviceSetup& setup)
    : Device(name, setup), from_(setup.pin("from")), to_(setup.pin("to")) {
  from_.net().changed.listen([this] { update(); });
  to_.net().changed.listen([this] { update(); });
  update();
}

// Each end gets what the other would carry without this wire, so that the two cannot hold each
// other up.
void Wire::update() {
  guard_.run([this] {
    to_.drive(through_resistance(from_.others()));
    from_.drive(through_resistance(to_.others()));
  });
}

}  // namespace bigboard::devices
