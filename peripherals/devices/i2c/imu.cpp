#include "peripherals/devices/i2c/imu.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <numbers>

#include "peripherals/devices/motion/settings.hpp"

namespace bigboard::devices {
namespace {

constexpr FindingKind imu_asleep{"imu-asleep", Severity::warning,
                                 "Wake the sensor before reading it."};
constexpr FindingKind imu_clipped{"imu-clipped", Severity::note,
                                  "Select a wider range, if the program must follow such motion."};

}  // namespace

DeviceType Imu::type_of(DeviceType type, unsigned lowest_address, unsigned usual_address) {
  using enum SettingSpec::Kind;
  type.noun = "IMU";
  type.pins = pins_with({{"int", PinSpec::Role::output, true}});
  type.settings = Body::settings();
  type.settings.insert(type.settings.end(),
                       {adjustable(quantity("drift", "deg/s", -20, 20, 0)),
                        adjustable(quantity("temperature", "C", -40, 85, 25)),
                        {.key = "address",
                         .kind = SettingSpec::Kind::address,
                         .least = 1.0 * lowest_address,
                         .most = lowest_address + 1.0,
                         .initial = usual_address},
                        {.key = "noise", .kind = share, .most = 100, .initial = 1},
                        {.key = "seed", .kind = integer, .most = 0xFFFF'FFFF, .initial = 1}});
  type.readings = {{.name = "roll", .unit = "deg"},
                   {.name = "pitch", .unit = "deg"},
                   {.name = "yaw", .unit = "deg"}};
  return type;
}

Imu::Imu(const sc_core::sc_module_name& name, const DeviceSetup& setup)
    : I2cDevice(name, setup),
      body_(setup),
      noise_(setup.number("noise")),
      random_(static_cast<std::uint32_t>(setup.number("seed"))),
      drift_(setup.number("drift")),
      celsius_(setup.number("temperature")) {}

void Imu::adjust(unsigned setting, std::optional<double> value) {
  static const std::size_t drift_setting = Body::settings().size();
  if (setting < drift_setting) {
    body_.turn(setting, value.value());
  } else {
    (setting == drift_setting ? drift_ : celsius_) = value.value();
  }
}

void Imu::set_sample_rate(double hz) {
  if (hz == 0) {
    next_sample_.cancel();
    has_sampled_ = false;
    return;
  }
  const Time period = from_seconds(1 / hz);
  if (!is_sampling() || period != sample_period_) {
    sample_due_ = timeline_.time() + (is_sampling() ? period : Time::zero());
    sample_period_ = period;
    next_sample_.set(sample_due_);
  }
}

void Imu::on_sample_due() {
  next_sample_.set(sample_due_ += sample_period_);
  take_sample();
}

Imu::Sample Imu::measure(const std::optional<Sensing>& accelerometer,
                         const std::optional<Sensing>& gyroscope) {
  Body::Sensed truth = body_.sensed();
  for (double& rate : truth.degrees_per_second) {
    rate += drift_;
  }
  if (!std::exchange(has_sampled_, true)) {
    filtered_ = truth;
  }
  Sample sample;
  if (accelerometer) {
    sample.accelerometer =
        digitise(truth.acceleration, *accelerometer, filtered_.acceleration, "accelerometer");
  }
  if (gyroscope) {
    sample.gyroscope =
        digitise(truth.degrees_per_second, *gyroscope, filtered_.degrees_per_second, "gyroscope");
  }
  return sample;
}

Imu::Counts Imu::digitise(const Vector3& truth, const Sensing& sensing, Vector3& filtered,
                          std::string_view sensor) {
  const double approach =
      -std::expm1(-2 * std::numbers::pi * sensing.bandwidth_hz * to_seconds(sample_period_));
  const double deviation = noise_ * sensing.noise_density * std::sqrt(sensing.bandwidth_hz);
  Counts counts{};
  for (unsigned axis = 0; axis < 3; ++axis) {
    filtered[axis] += (truth[axis] - filtered[axis]) * approach;
    const double exact = (filtered[axis] + deviation * next_noise()) * sensing.counts_per_unit;
    counts[axis] = static_cast<std::int16_t>(std::lround(std::clamp(exact, -32768.0, 32767.0)));
    if (std::abs(exact) > 32768) {
      report_without_place(imu_clipped, [&] {
        return fmt::format("the {} of {} is at the end of its range on the {} axis", sensor,
                           title(), "XYZ"[axis]);
      });
    }
  }
  return counts;
}

// The sum of three uniform numbers is nearly normal. The standard distributions are not used,
// because they differ between libraries.
double Imu::next_noise() {
  double sum = 0;
  for (int i = 0; i < 3; ++i) {
    sum += static_cast<double>(random_()) / std::minstd_rand::modulus;
  }
  return 2 * sum - 3;
}

void Imu::report_asleep(std::string_view sensor, std::string_view cure) const {
  report_without_place(imu_asleep, [&] {
    return Diagnosis{
        fmt::format("the program reads the {} of {}, which is off, so the values never change",
                    sensor, title()),
        std::string(cure)};
  });
}

}  // namespace bigboard::devices
