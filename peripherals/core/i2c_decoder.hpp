#pragma once

#include <cstdint>

#include "peripherals/core/edge_watcher.hpp"

namespace bigboard {

/// One byte on an I2C bus, with the bit that answers it.
struct I2cByte {
  /// The rising clock edges of its first bit and of its ninth.
  Cycle start = 0;
  Cycle end = 0;
  std::uint8_t value = 0;
  /// It is the first byte after a start, and so holds an address and the R/W bit.
  bool is_address = false;
  bool is_acknowledged = false;
};

/// Follows the two lines of an I2C bus, and drives neither. It follows section 3.1 of NXP's
/// specification (UM10204). A line that nothing drives counts as high, as if it had a pull-up.
class I2cDecoder {
 public:
  /// It starts disabled.
  I2cDecoder(Timeline& timeline, Net& scl, Net& sda);

  /// Disabling forgets the message that is under way.
  void enable(bool enabled);

  [[nodiscard]] const Net& scl() const { return scl_; }
  [[nodiscard]] const Net& sda() const { return sda_; }
  [[nodiscard]] bool scl_is_high() const { return clock_.is_high(); }
  [[nodiscard]] bool sda_is_high() const { return data_.is_high(); }
  /// Whether there has been a start since the last stop.
  [[nodiscard]] bool is_busy() const { return is_busy_; }
  /// The present byte, as far as it has come.
  [[nodiscard]] const I2cByte& byte() const { return byte_; }

  /// Fires for a repeated start too.
  Hook<> started;
  Hook<> stopped;
  /// Fires at every rising edge of SCL, after SDA has been sampled.
  Hook<> clock_rose;
  /// Fires within a message, with the number of the present byte's bits that are over: 0 to 9.
  Hook<unsigned> clock_fell;
  /// Fires when a byte's ninth bit has been sampled.
  Hook<const I2cByte&> byte_seen;

  void serialize(Archive& archive) { archive(clock_, data_, condition_, is_busy_, bits_, byte_); }

 private:
  void on_rising_clock();
  void on_falling_clock();
  void on_condition();

  Timeline& timeline_;
  const Net& scl_;
  const Net& sda_;
  EdgeWatcher clock_;
  EdgeWatcher data_;
  /// SDA has changed while SCL is high. That is no start or stop if SCL falls in the same cycle, as
  /// when one write to a port changes both.
  Alarm condition_{timeline_, [this] { on_condition(); }};
  bool is_busy_ = false;
  unsigned bits_ = 0;
  I2cByte byte_;
};

}  // namespace bigboard
