#pragma once

#include "peripherals/core/edge_watcher.hpp"
#include "peripherals/devices/device.hpp"

namespace bigboard::devices {

/// The input of a motor's driver, which measures how long its pin is high. An undriven pin is low.
class PwmInput {
 public:
  /// The motors' equations advance in steps of this length.
  static constexpr std::chrono::microseconds step{250};
  /// The setting `fastest_pwm`, which the device's type must have.
  static SettingSpec fastest_pwm();

  PwmInput(const DeviceSetup& setup, const std::string& pin);

  /// The share of the time since the last call for which the pin was high.
  double take_share();
  /// The duty of the last whole period, or 0 or 1 if the pin has stopped changing.
  [[nodiscard]] double duty() const;

  void serialize(Archive& archive) {
    archive(edges_, taken_at_, counted_until_, high_time_, rose_at_, fell_at_, period_, duty_,
            short_periods_);
  }

 private:
  void on_edge(bool high);
  void count_time(bool was_high);
  void check_period();

  const Timeline& timeline_;
  Diagnostics& diagnostics_;
  const std::string title_;
  const double fastest_hz_;
  EdgeWatcher edges_;
  Time taken_at_{};
  Time counted_until_{};
  Time high_time_{};
  Time rose_at_{};
  Time fell_at_{};
  Time period_{};
  double duty_ = 0;
  /// How many periods in a row were too short.
  unsigned short_periods_ = 0;
};

}  // namespace bigboard::devices
