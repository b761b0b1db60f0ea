#pragma once

#include <random>

#include "peripherals/devices/i2c/i2c_device.hpp"
#include "peripherals/devices/motion/body.hpp"

namespace bigboard::devices {

/// What all inertial sensors share: their motion, and the filter, noise and range of an
/// accelerometer and a gyroscope with three axes each. A derived class has the registers.
class Imu : public I2cDevice {
 public:
  /// The declaration of a sensor whose address is `lowest_address` or the next.
  static DeviceType type_of(DeviceType type, unsigned lowest_address, unsigned usual_address);

  void adjust(unsigned setting, std::optional<double> value) override;
  [[nodiscard]] double read(unsigned reading) override { return body_.angles().at(reading); }

  void serialize(Archive& archive) override {
    I2cDevice::serialize(archive);
    archive(body_, next_sample_, sample_due_, sample_period_, random_, filtered_, has_sampled_,
            drift_, celsius_);
  }

 protected:
  /// How the accelerometer or the gyroscope is set up, in g or in degrees per second.
  struct Sensing {
    double counts_per_unit;
    double bandwidth_hz;
    /// The noise in a bandwidth of 1 Hz.
    double noise_density;
  };
  using Counts = std::array<std::int16_t, 3>;
  struct Sample {
    Counts accelerometer{};
    Counts gyroscope{};
  };

  Imu(const sc_core::sc_module_name& name, const DeviceSetup& setup);

  /// Calls take_sample() at this rate. Zero stops it. A sensor that starts samples at once.
  void set_sample_rate(double hz);
  [[nodiscard]] bool is_sampling() const { return next_sample_.is_set(); }
  virtual void take_sample() = 0;
  /// Call it once in each take_sample(). A sensor that is off is given as std::nullopt, and reads
  /// 0.
  Sample measure(const std::optional<Sensing>& accelerometer,
                 const std::optional<Sensing>& gyroscope);
  [[nodiscard]] double celsius() const { return celsius_; }
  /// `sensor` is "accelerometer" or "gyroscope".
  void report_asleep(std::string_view sensor, std::string_view cure) const;

 private:
  void on_sample_due();
  Counts digitise(const Vector3& truth, const Sensing& sensing, Vector3& filtered,
                  std::string_view sensor);
  double next_noise();

  Body body_;
  const double noise_;
  Alarm next_sample_{timeline_, [this] { on_sample_due(); }};
  Time sample_due_{};
  Time sample_period_{};
  std::minstd_rand random_;
  Body::Sensed filtered_;
  bool has_sampled_ = false;
  double drift_;
  double celsius_;
};

}  // namespace bigboard::devices
