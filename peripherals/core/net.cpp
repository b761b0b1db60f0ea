#include "peripherals/core/net.hpp"

namespace bigboard {

const Signal& Net::strongest(const Driver* left_out) const {
  static constexpr Signal undriven;
  const Signal* best = &undriven;
  for (const Driver* driver : drivers_) {
    const Signal& signal = driver->signal_;
    // Between equals, low wins: an output sinks more than it sources.
    const bool wins = signal.strength > best->strength ||
                      (signal.strength == best->strength && best->rest && !signal.rest);
    if (wins && driver != left_out) {
      best = &signal;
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
