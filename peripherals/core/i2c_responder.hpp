#pragma once

#include "peripherals/core/i2c_decoder.hpp"

namespace bigboard {

/// The slave's side of the I2C protocol, bit by bit. A derived class deals in whole bytes.
class I2cResponder {
 public:
  virtual ~I2cResponder() = default;
  I2cResponder(const I2cResponder&) = delete;
  I2cResponder& operator=(const I2cResponder&) = delete;

 protected:
  explicit I2cResponder(I2cDecoder& bus);

  /// These are called after a byte's eighth bit, and return whether to acknowledge it. The address
  /// comes with its R/W bit.
  virtual bool on_address(std::uint8_t byte) = 0;
  virtual bool on_byte_received(std::uint8_t byte) = 0;
  /// Called after the eighth bit of a byte that was given to send().
  virtual void on_byte_sent() {}
  /// Called after the ninth bit of each byte of a message to this slave.
  virtual void on_byte_over(const I2cByte& byte) = 0;
  virtual void pull_sda(bool low) = 0;

  /// Whether the master is reading from this slave, and has not yet refused a byte.
  [[nodiscard]] bool is_sending() const { return role_ == Role::sending; }
  [[nodiscard]] bool is_addressed() const { return role_ != Role::ignoring; }
  /// Gives the next byte while is_sending(), before the clock rises for its first bit.
  void send(std::uint8_t byte);
  /// Lets go of SDA, and ignores the rest of the message.
  void leave_message();

  void serialize_responder(Archive& archive) { archive(role_, outgoing_); }

 private:
  enum class Role { ignoring, receiving, sending };

  void on_falling_clock(unsigned bits);
  void answer(const I2cByte& byte);

  const I2cDecoder& decoder_;
  Role role_ = Role::ignoring;
  std::uint8_t outgoing_ = 0xFF;
};

}  // namespace bigboard
