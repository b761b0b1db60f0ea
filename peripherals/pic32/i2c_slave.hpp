#pragma once

#include "peripherals/core/i2c_responder.hpp"
#include "peripherals/core/register_bank.hpp"

namespace bigboard::pic32 {

/// The slave half of an I2C module, which listens whenever the module is on. It follows section
/// 24.7 of the reference manual (DS60001116).
class I2cSlave : public I2cResponder {
 public:
  /// What the slave shares with the rest of its module.
  struct Module {
    Register& control;
    Register& status;
    const Register& address;
    const Register& address_mask;
    Register& receive;
    std::function<void(bool low)> pull_scl;
    std::function<void(bool low)> pull_sda;
    std::function<void()> interrupt;
  };

  I2cSlave(I2cDecoder& bus, Module module);

  /// While this is true, a write to I2CxTRN is the slave's answer.
  using I2cResponder::is_sending;
  /// Takes a write to I2CxTRN. Returns false if the last byte has not gone yet.
  bool transmit(std::uint8_t byte);
  void control_written(std::uint32_t before);
  void turn_off();

  void serialize(Archive& archive) {
    serialize_responder(archive);
    archive(awaits_second_address_byte_);
  }

 private:
  bool on_address(std::uint8_t byte) override;
  bool on_byte_received(std::uint8_t byte) override;
  void on_byte_sent() override;
  void on_byte_over(const I2cByte& byte) override;
  void pull_sda(bool low) override { module_.pull_sda(low); }

  /// Compares the bits `which` of an address with I2CxADD, except for those in I2CxMSK.
  [[nodiscard]] bool matches(unsigned address, unsigned which) const;
  [[nodiscard]] bool answers_to(std::uint8_t byte) const;
  /// Returns false if a byte has been lost, now or earlier.
  bool store(std::uint8_t byte);

  const I2cDecoder& bus_;
  Module module_;
  bool awaits_second_address_byte_ = false;
};

}  // namespace bigboard::pic32
