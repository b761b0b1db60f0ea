#include "peripherals/core/net.hpp"

namespace bigboard {

const Signal& Net::strongest(const Driver* left_out) const {
  static constexpr Signal undriven;
  const Signal* best = &undriven;
  for (const Driver* driver : drivers_) {
    if (driver != left_out && driver->signal_.beats(*best)) {
      best = &driver->signal_;
    }
  }
  return *best;
}

void Net::resolve() {
  const Signal& resolved = strongest(nullptr);
  if (resolved != signal_) {
    signal_ = resolved;
    changed();
  }
}

}  // namespace bigboard
