#pragma once

#include "peripherals/pic32/unit.hpp"

namespace bigboard::pic32 {

/// The SYSKEY lock and what it guards here: the pin-select lock and the software reset. Also the
/// device's identity, and RCON's record of resets and power modes.
class SystemControl : public Unit {
 public:
  SystemControl(const sc_core::sc_module_name& name, Fabric& fabric);

  /// Resets the unit. RCON keeps its flags through all but a power-on, and gains one.
  void reset(ResetCause cause);
  void record_watchdog_wake();

 private:
  void key_written();
  void configuration_written(std::uint32_t before);
  void record_power_mode();

  Register device_id_{*this, register_named("DEVID")};
  Register key_{*this,
                register_named("SYSKEY"),
                {.read = [this] { return fabric_.system_unlocked ? 1U : 0U; },
                 .after_write = [this](auto) { key_written(); }}};
  Register configuration_{*this, register_named("CFGCON"), {.after_write = [this](auto before) {
                            configuration_written(before);
                          }}};
  Register reset_flags_{*this, register_named("RCON")};
  Register software_reset_{*this,
                           register_named("RSWRST"),
                           {.after_read =
                                [this] {
                                  if (software_reset_.value != 0) {
                                    fabric_.reset_wanted(ResetCause::software);
                                  }
                                },
                            .write_enabled = [this] { return fabric_.system_unlocked; }}};
  std::uint32_t previous_key_ = 0;
};

/// Written one after the other, they unlock SYSKEY and NVMKEY.
inline constexpr std::uint32_t first_unlock_key = 0xAA99'6655;
inline constexpr std::uint32_t second_unlock_key = 0x5566'99AA;

}  // namespace bigboard::pic32
