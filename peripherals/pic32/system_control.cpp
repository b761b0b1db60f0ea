#include "peripherals/pic32/system_control.hpp"

namespace bigboard::pic32 {

SystemControl::SystemControl(const sc_core::sc_module_name& name, Fabric& fabric)
    : Unit(name, fabric) {
  key_.writable = ~0U;
  clocks_.changed.listen([this] { record_power_mode(); });
  clocks_.idle_changed.listen([this] { record_power_mode(); });
}

void SystemControl::reset(ResetCause cause) {
  using namespace sfr::RCON;
  const std::uint32_t flags = reset_flags_.value;
  Unit::reset();
  previous_key_ = 0;
  fabric_.system_unlocked = false;
  fabric_.pin_select_locked = false;
  switch (cause) {
  case ResetCause::power_on: break;
  case ResetCause::pin: reset_flags_.value = flags | EXTR.mask(); break;
  case ResetCause::software: reset_flags_.value = flags | SWR.mask(); break;
  case ResetCause::watchdog: reset_flags_.value = flags | WDTO.mask(); break;
  }
}

void SystemControl::record_watchdog_wake() { reset_flags_.set(sfr::RCON::WDTO, true); }

void SystemControl::key_written() {
  fabric_.system_unlocked = previous_key_ == first_unlock_key && key_.value == second_unlock_key;
  previous_key_ = key_.value;
}

void SystemControl::configuration_written(std::uint32_t before) {
  using sfr::CFGCON::IOLOCK;
  const bool locked_for_good =
      fabric_.pin_select_locked && DEVCFG3::IOL1WAY.of(fabric_.configuration.devcfg3) != 0;
  if (!fabric_.system_unlocked || locked_for_good) {
    configuration_.set(IOLOCK, IOLOCK.of(before));
  }
  fabric_.pin_select_locked = configuration_.is_set(IOLOCK);
}

// Sleep sets the IDLE flag too: erratum 25.
void SystemControl::record_power_mode() {
  if (clocks_.mode != PowerMode::run) {
    reset_flags_.set(sfr::RCON::IDLE, true);
  }
  if (clocks_.mode == PowerMode::sleep) {
    reset_flags_.set(sfr::RCON::SLEEP, true);
  }
}

}  // namespace bigboard::pic32
