#pragma once

#include "peripherals/core/i2c_responder.hpp"
#include "peripherals/devices/device.hpp"

namespace bigboard::devices {

/// A part on an I2C bus, which brings the bus's pull-up resistors.
class I2cPart : public Device {
 public:
  /// The pins `scl` and `sda`, which its type must have, and then `others`.
  static std::vector<PinSpec> pins_with(const std::vector<PinSpec>& others = {});

  [[nodiscard]] I2cDecoder& bus() { return bus_; }

  void serialize(Archive& archive) override { archive(bus_); }

 protected:
  I2cPart(const sc_core::sc_module_name& name, const DeviceSetup& setup);

  static void pull(Net::Driver& line, bool low) {
    line.drive(low ? Signal::level(false) : Signal{});
  }

  I2cDecoder bus_;
  Net::Driver sda_;

 private:
  Net::Driver scl_pull_up_;
  Net::Driver sda_pull_up_;
};

/// An I2C slave with numbered registers. The first byte that is written to it selects a register,
/// and each further byte writes or reads one.
class I2cDevice : public I2cPart, private I2cResponder {
 public:
  /// Its type must have the setting `address`.
  [[nodiscard]] unsigned address() const { return address_; }

  void serialize(Archive& archive) override {
    I2cPart::serialize(archive);
    serialize_responder(archive);
    archive(selected_, awaits_selection_);
  }

 protected:
  I2cDevice(const sc_core::sc_module_name& name, const DeviceSetup& setup);

  /// Called before the first register of a message is read.
  virtual void begin_reading() = 0;
  virtual std::uint8_t read_register(std::uint8_t number) = 0;
  virtual void write_register(std::uint8_t number, std::uint8_t value) = 0;
  [[nodiscard]] virtual std::uint8_t register_after(std::uint8_t number) const = 0;

  /// Warns that the program asks for a feature, such as "the self-test", that has no model.
  void warn_unmodelled(std::string_view feature) const;

 private:
  bool on_address(std::uint8_t byte) override;
  bool on_byte_received(std::uint8_t byte) override;
  void on_byte_over(const I2cByte& byte) override;
  void pull_sda(bool low) override { pull(sda_, low); }
  void check_acknowledgement(const I2cByte& byte) const;

  const unsigned address_;
  std::uint8_t selected_ = 0;
  bool awaits_selection_ = false;
};

}  // namespace bigboard::devices
