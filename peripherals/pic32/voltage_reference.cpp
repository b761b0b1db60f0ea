#include "peripherals/pic32/voltage_reference.hpp"

namespace bigboard::pic32 {

VoltageReference::VoltageReference(const sc_core::sc_module_name& name, Fabric& fabric)
    : Unit(name, fabric),
      top_(fabric.pins.at("RA0").net()),
      bottom_(fabric.pins.at("RA1").net()),
      pin_driver_(fabric.pins.at("RB14").net()) {
  for (Net* end : {&top_, &bottom_}) {
    end->changed.listen([this] {
      if (con_.is_set(sfr::CVRCON::CVRSS)) {
        update();
      }
    });
  }
}

void VoltageReference::update() {
  using namespace sfr::CVRCON;
  const double bottom = con_.is_set(CVRSS) ? bottom_.signal().volts_at(now()) : 0;
  const double top = con_.is_set(CVRSS) ? top_.signal().volts_at(now()) : supply_volts;
  const double share = con_.is_set(CVRR) ? con_[CVR] / 24.0 : 0.25 + con_[CVR] / 32.0;
  const Signal signal = con_.is_set(ON)
                            ? Signal::voltage(bottom + share * (top - bottom), Strength::resistor)
                            : Signal{};
  tap_driver_.drive(signal);
  pin_driver_.drive(con_.is_set(CVROE) ? signal : Signal{});
}

}  // namespace bigboard::pic32
