#pragma once

#include "peripherals/devices/i2c/imu.hpp"

namespace bigboard::devices {

/// The accelerometer and gyroscope of STMicroelectronics' LSM6DS33 and LSM9DS1, which differ only
/// in where their registers and fields are. They follow the register descriptions of their data
/// sheets (sections 9 and 7).
class StImu : public Imu {
 public:
  struct Layout;

  StImu(const sc_core::sc_module_name& name, const DeviceSetup& setup, const Layout& layout);

  void serialize(Archive& archive) override {
    Imu::serialize(archive);
    archive(registers_, latest_, status_);
  }

 private:
  void begin_reading() override;
  std::uint8_t read_register(std::uint8_t number) override;
  void write_register(std::uint8_t number, std::uint8_t value) override;
  [[nodiscard]] std::uint8_t register_after(std::uint8_t number) const override;
  void take_sample() override;

  void reset();
  [[nodiscard]] double accelerometer_hz() const;
  [[nodiscard]] double gyroscope_hz() const;
  void store(std::uint8_t number, std::int16_t value);
  void set_status(std::uint8_t status);

  const Layout& layout_;
  Net::Driver interrupt_;
  std::array<std::uint8_t, 128> registers_{};
  /// It is copied to the registers when a read begins, as if the bit BDU were always set.
  Sample latest_;
  /// Which sensors have a sample that has not been read.
  std::uint8_t status_ = 0;
};

}  // namespace bigboard::devices
