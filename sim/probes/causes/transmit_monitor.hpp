#pragma once

#include <deque>

#include "sim/probes/causes/context.hpp"

namespace bigboard::causes {

/// Detects data that is lost on its way out, because a UART, SPI or I2C unit is off or has no room
/// for it.
class TransmitMonitor {
 public:
  explicit TransmitMonitor(Context& context);

  void serialize(Archive& archive) { archive(transmitters_); }

 private:
  struct Transmitter {
    const Register& control;
    const Register& status;
    Register& buffer;
    /// The status bit that is set while the buffer takes no data.
    Field full;
    unsigned writes_while_off = 0;

    void serialize(Archive& archive) { archive(writes_while_off); }
  };

  void watch(const Transmitter& transmitter);
  [[gnu::noinline]] void on_write_while_off(Transmitter& transmitter);
  [[gnu::noinline]] void report_full(const Transmitter& transmitter);

  Context& context_;
  std::deque<Transmitter> transmitters_;
};

}  // namespace bigboard::causes
