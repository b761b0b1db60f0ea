#pragma once

#include <deque>

#include "peripherals/core/bus_master.hpp"
#include "peripherals/pic32/unit.hpp"

namespace bigboard::pic32 {

/// The PMD registers, which take the clock away from single modules. Follows section 26.4 of the
/// data sheet (DS60001168).
class ModuleDisable : public Unit {
 public:
  ModuleDisable(const sc_core::sc_module_name& name, Fabric& fabric);

  /// Used to stop a module that is disabled while it is on.
  BusMaster bus{"bus"};

 private:
  void on_reset() override {
    fabric_.peripheral_bus.set_disabled(memory_map::peripheral_bus, false);
  }
  void written(unsigned number, std::uint32_t before);
  void stop(const RegisterInfo& control);

  std::deque<Register> registers_;
};

}  // namespace bigboard::pic32
