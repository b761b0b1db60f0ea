#include "peripherals/core/i2c_decoder.hpp"

namespace bigboard {

I2cDecoder::I2cDecoder(Timeline& timeline, Net& scl, Net& sda)
    : timeline_(timeline),
      scl_(scl),
      sda_(sda),
      clock_(
          timeline, scl, [this](bool high) { high ? on_rising_clock() : on_falling_clock(); },
          EdgeWatcher::Floats::high),
      data_(
          timeline, sda,
          [this](bool) {
            // Two changes in one cycle cancel each other.
            condition_.set(scl_is_high() && !condition_.is_set() ? timeline_.now() : never);
          },
          EdgeWatcher::Floats::high) {}

void I2cDecoder::enable(bool enabled) {
  clock_.enable(enabled);
  data_.enable(enabled);
  if (!enabled) {
    condition_.cancel();
    is_busy_ = false;
  }
}

void I2cDecoder::on_rising_clock() {
  if (is_busy_ && ++bits_ <= 8) {
    byte_.start = bits_ == 1 ? timeline_.now() : byte_.start;
    byte_.value = byte_.value << 1U | (sda_is_high() ? 1U : 0U);
  } else if (is_busy_) {
    byte_.is_acknowledged = !sda_is_high();
    byte_.end = timeline_.now();
    byte_seen(byte_);
  }
  clock_rose();
}

void I2cDecoder::on_falling_clock() {
  condition_.cancel();
  if (!is_busy_) {
    return;
  }
  clock_fell(bits_);
  if (bits_ == 0 || bits_ == 9) {
    byte_ = {.is_address = bits_ == 0};
    bits_ = 0;
  }
}

void I2cDecoder::on_condition() {
  is_busy_ = !sda_is_high();
  bits_ = 0;
  is_busy_ ? started() : stopped();
}

}  // namespace bigboard
