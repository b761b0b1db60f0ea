#pragma once

#include <deque>

#include "peripherals/devices/i2c/imu.hpp"

namespace bigboard::devices {

/// InvenSense's MPU-6050. It follows section 4 of its register map (RM-MPU-6000A), and sections 6
/// and 9 of its product specification (PS-MPU-6000A).
class Mpu6050 : public Imu {
 public:
  Mpu6050(const sc_core::sc_module_name& name, const DeviceSetup& setup);

  void serialize(Archive& archive) override {
    Imu::serialize(archive);
    archive(registers_, latest_, fifo_, pulse_end_, is_interrupting_);
  }

 private:
  void begin_reading() override;
  std::uint8_t read_register(std::uint8_t number) override;
  void write_register(std::uint8_t number, std::uint8_t value) override;
  [[nodiscard]] std::uint8_t register_after(std::uint8_t number) const override;
  void take_sample() override;

  void reset();
  void control_written(std::uint8_t value);
  [[nodiscard]] double sample_rate() const;
  [[nodiscard]] bool has_gyroscope_on() const;
  void store(unsigned word, std::int16_t value);
  void fill_fifo();
  void raise(std::uint8_t flag);
  void set_interrupt(bool is_active);

  Net::Driver interrupt_;
  std::array<std::uint8_t, 128> registers_{};
  /// The measurements are copied to their registers when a read begins, so that one read gets all
  /// its bytes from one sample.
  std::array<std::uint8_t, 14> latest_{};
  std::deque<std::uint8_t> fifo_;
  Alarm pulse_end_{timeline_, [this] { set_interrupt(false); }};
  bool is_interrupting_ = false;
};

}  // namespace bigboard::devices
