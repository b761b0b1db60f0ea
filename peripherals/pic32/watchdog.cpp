#include "peripherals/pic32/watchdog.hpp"

#include <algorithm>
#include <array>

namespace bigboard::pic32 {

namespace WDTCON = sfr::WDTCON;

Watchdog::Watchdog(const sc_core::sc_module_name& name, Fabric& fabric, SystemControl& system)
    : Unit(name, fabric), system_(system) {}

void Watchdog::on_reset() {
  const std::uint32_t devcfg1 = fabric_.configuration.devcfg1;
  con_.set(WDTCON::SWDTPS, DEVCFG1::WDTPS.of(devcfg1));
  con_.set(WDTCON::WDTWINEN, DEVCFG1::WINDIS.of(devcfg1) == 0);
  expiry_.cancel();
  written();
}

void Watchdog::written() {
  using namespace WDTCON;
  const bool cleared = con_.is_set(WDTCLR);
  con_.set(WDTCLR, false);
  con_.value |= ON.with(DEVCFG1::FWDTEN.of(fabric_.configuration.devcfg1));

  if (!con_.is_set(ON)) {
    expiry_.cancel();
  } else if (expiry_.is_set() && cleared && !window_is_open()) {
    fabric_.reset_wanted(ResetCause::watchdog);
  } else if (!expiry_.is_set() || cleared) {
    restart();
  }
}

Time Watchdog::period() const {
  // 32 periods of the 31.25 kHz LPRC.
  constexpr std::chrono::microseconds shortest{1024};
  return shortest * (1 << std::min(con_[WDTCON::SWDTPS], 20U));
}

bool Watchdog::window_is_open() const {
  constexpr std::array open_eighths{6, 4, 3, 2};
  const int closed_eighths = 8 - open_eighths[DEVCFG1::FWDTWINSZ.of(fabric_.configuration.devcfg1)];
  return !con_.is_set(WDTCON::WDTWINEN) ||
         timeline_.time() - started_ >= period() * closed_eighths / 8;
}

void Watchdog::restart() {
  started_ = timeline_.time();
  expiry_.set(started_ + period());
}

void Watchdog::expire() {
  if (clocks_.mode == PowerMode::run) {
    fabric_.reset_wanted(ResetCause::watchdog);
    return;
  }
  system_.record_watchdog_wake();
  restart();
  fabric_.link.non_maskable_interrupt();
  timeline_.request_attention();
}

}  // namespace bigboard::pic32
