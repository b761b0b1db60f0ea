#include "peripherals/pic32/i2c_slave.hpp"

#include <utility>

#include "peripherals/pic32/chip_tables.hpp"

namespace bigboard::pic32 {
namespace {

/// The first byte of a 10-bit address is 11110, two bits of the address, and R/W.
bool begins_ten_bit_address(std::uint8_t byte) { return (byte & 0xF8U) == 0xF0; }

}  // namespace

I2cSlave::I2cSlave(I2cDecoder& bus, Module module)
    : I2cResponder(bus), bus_(bus), module_(std::move(module)) {
  bus.stopped.listen([this] {
    module_.status.set(sfr::I2C1STAT::GCSTAT, false);
    module_.status.set(sfr::I2C1STAT::ADD10, false);
  });
}

bool I2cSlave::transmit(std::uint8_t byte) {
  if (module_.status.is_set(sfr::I2C1STAT::TBF)) {
    return false;
  }
  module_.status.set(sfr::I2C1STAT::TBF, true);
  send(byte);
  return true;
}

// Register 24-1: software can hold the clock only with STREN.
void I2cSlave::control_written(std::uint32_t before) {
  using namespace sfr::I2C1CON;
  Register& control = module_.control;
  if (!control.is_set(STREN) && SCLREL.of(before) != 0) {
    control.set(SCLREL, true);
  }
  if (control.is_set(SCLREL) || (is_addressed() && !bus_.scl_is_high())) {
    module_.pull_scl(!control.is_set(SCLREL));
  }
}

void I2cSlave::turn_off() {
  leave_message();
  module_.pull_scl(false);
}

bool I2cSlave::matches(unsigned address, unsigned which) const {
  return ((address ^ module_.address.value) & ~module_.address_mask.value & which) == 0;
}

// Table 24-4 lists the reserved addresses.
bool I2cSlave::answers_to(std::uint8_t byte) const {
  using namespace sfr::I2C1CON;
  const Register& control = module_.control;
  const unsigned called = byte >> 1U;
  if (called == 0) {
    return byte == 0 && control.is_set(GCEN);
  }
  if (control.is_set(A10M)) {
    // Only a repeated start after the whole address can begin a read.
    return begins_ten_bit_address(byte) && matches(called << 8U, 0x300) &&
           ((byte & 1U) == 0 || module_.status.is_set(sfr::I2C1STAT::ADD10));
  }
  const bool is_reserved = called < 0x08 || called > 0x77;
  return matches(called, 0x7F) && !begins_ten_bit_address(byte) &&
         !(is_reserved && control.is_set(STRICT));
}

bool I2cSlave::on_address(std::uint8_t byte) {
  using namespace sfr::I2C1STAT;
  if (!answers_to(byte)) {
    return false;
  }
  awaits_second_address_byte_ = begins_ten_bit_address(byte) && (byte & 1U) == 0;
  module_.status.set(GCSTAT, byte == 0);
  module_.status.set(D_A, false);
  module_.status.set(R_W, byte & 1U);
  store(byte);
  return true;
}

bool I2cSlave::on_byte_received(std::uint8_t byte) {
  using namespace sfr::I2C1STAT;
  if (!std::exchange(awaits_second_address_byte_, false)) {
    module_.status.set(D_A, true);
    return store(byte);
  }
  module_.status.set(ADD10, matches(byte, 0xFF));
  if (!module_.status.is_set(ADD10)) {
    leave_message();
    return false;
  }
  store(byte);
  return true;
}

// Table 24-5.
bool I2cSlave::store(std::uint8_t byte) {
  using namespace sfr::I2C1STAT;
  if (module_.status.is_set(RBF)) {
    module_.status.set(I2COV, true);
  } else {
    module_.receive.value = byte;
    module_.status.set(RBF, true);
  }
  return !module_.status.is_set(I2COV);
}

void I2cSlave::on_byte_sent() {
  module_.status.set(sfr::I2C1STAT::TBF, false);
  module_.status.set(sfr::I2C1STAT::D_A, true);
}

void I2cSlave::on_byte_over(const I2cByte& byte) {
  using namespace sfr::I2C1CON;
  using namespace sfr::I2C1STAT;
  const bool is_read = module_.status.is_set(R_W);
  if (is_read) {
    module_.status.set(ACKSTAT, !byte.is_acknowledged);
  }
  if (is_read ? is_sending() : module_.control.is_set(STREN) && module_.status.is_set(RBF)) {
    module_.control.set(SCLREL, false);
    module_.pull_scl(true);
  }
  module_.interrupt();
}

}  // namespace bigboard::pic32
