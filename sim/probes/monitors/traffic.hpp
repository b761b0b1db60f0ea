#pragma once

#include "peripherals/core/i2c_decoder.hpp"
#include "sim/board/simulation/simulation.hpp"

namespace bigboard {

/// Reports what the chip's units send and request, for a front end that labels its traces.
/// Keep it until the run is over.
class Traffic {
 public:
  struct Word {
    Cycle start;
    Cycle end;
    std::uint32_t value;
    unsigned bits;
  };

  explicit Traffic(Simulation& simulation);
  Traffic(const Traffic&) = delete;
  Traffic& operator=(const Traffic&) = delete;

  /// Each fires as the word begins.
  Hook<const Word&> spi_word;
  Hook<const Word&> serial_from_board;
  Hook<const Word&> serial_to_board;
  /// Fires when the flag of an enabled interrupt is set. The argument is its vector.
  Hook<unsigned> interrupt_requested;
  /// The traffic on each I2C bus that has a part. The net is that bus's SDA.
  Hook<const Net&, const I2cByte&> i2c_byte;
  /// The flag is true for a start, and false for a stop.
  Hook<const Net&, bool> i2c_condition;
};

}  // namespace bigboard
