#include "peripherals/core/i2c_responder.hpp"

namespace bigboard {

I2cResponder::I2cResponder(I2cDecoder& bus) : decoder_(bus) {
  bus.started.listen([this] { leave_message(); });
  bus.stopped.listen([this] { leave_message(); });
  bus.clock_fell.listen([this](unsigned bits) { on_falling_clock(bits); });
}

void I2cResponder::send(std::uint8_t byte) {
  outgoing_ = byte;
  pull_sda((byte & 0x80U) == 0);
}

void I2cResponder::leave_message() {
  role_ = Role::ignoring;
  pull_sda(false);
}

void I2cResponder::on_falling_clock(unsigned bits) {
  const I2cByte& byte = decoder_.byte();
  if (bits == 8) {
    answer(byte);
  } else if (bits == 9 && is_addressed()) {
    role_ = is_sending() && !byte.is_acknowledged ? Role::ignoring : role_;
    send(0xFF);
    on_byte_over(byte);
  } else if (is_sending()) {
    pull_sda((outgoing_ << bits & 0x80U) == 0);
  }
}

void I2cResponder::answer(const I2cByte& byte) {
  if (byte.is_address && on_address(byte.value)) {
    role_ = (byte.value & 1U) != 0 ? Role::sending : Role::receiving;
    pull_sda(true);
  } else if (role_ == Role::receiving) {
    pull_sda(on_byte_received(byte.value));
  } else if (is_sending()) {
    pull_sda(false);
    on_byte_sent();
  }
}

}  // namespace bigboard
