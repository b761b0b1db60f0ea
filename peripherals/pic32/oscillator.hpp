#pragma once

#include "peripherals/pic32/unit.hpp"

namespace bigboard::pic32 {

/// SYSCLK and PBCLK, from the configuration words and OSCCON, and the choice of Idle or Sleep.
class Oscillator : public Unit {
 public:
  Oscillator(const sc_core::sc_module_name& name, Fabric& fabric);

 private:
  void on_reset() override;
  void control_written(std::uint32_t before);
  void update();
  [[nodiscard]] double source_hz() const;
  void set_power_mode(PowerMode mode);

  Register con_{*this,
                register_named("OSCCON"),
                {.write_enabled = [this] { return fabric_.system_unlocked; },
                 .after_write = [this](auto before) { control_written(before); }}};
  Register tune_{*this,
                 register_named("OSCTUN"),
                 {.write_enabled = [this] { return fabric_.system_unlocked; },
                  .after_write = [this](auto) { update(); }}};
};

}  // namespace bigboard::pic32
