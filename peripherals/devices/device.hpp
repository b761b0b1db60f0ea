#pragma once

#include <systemc>

#include "peripherals/core/diagnostics.hpp"
#include "peripherals/core/net.hpp"
#include "peripherals/core/timeline.hpp"

namespace bigboard::devices {

struct DeviceContext {
  Timeline& timeline;
  Diagnostics& diagnostics;
};

/// The base of what is soldered or plugged to the chip's pins. A device knows only its nets.
class Device : public sc_core::sc_module {
 protected:
  Device(const sc_core::sc_module_name& name, const DeviceContext& context)
      : sc_module(name), timeline_(context.timeline), diagnostics_(context.diagnostics) {}

  [[nodiscard]] Cycle now() const { return timeline_.now(); }

  Timeline& timeline_;
  Diagnostics& diagnostics_;
};

}  // namespace bigboard::devices
