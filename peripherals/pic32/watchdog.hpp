#pragma once

#include "peripherals/pic32/system_control.hpp"
#include "peripherals/pic32/unit.hpp"

namespace bigboard::pic32 {

class Watchdog : public Unit {
 public:
  Watchdog(const sc_core::sc_module_name& name, Fabric& fabric, SystemControl& system);

 private:
  void on_reset() override;
  void written();
  [[nodiscard]] Time period() const;
  [[nodiscard]] bool window_is_open() const;
  void restart();
  void expire();

  SystemControl& system_;
  Register con_{*this, register_named("WDTCON"), {.after_write = [this](auto) { written(); }}};
  Alarm expiry_{timeline_, [this] { expire(); }};
  Time started_{};
};

}  // namespace bigboard::pic32
