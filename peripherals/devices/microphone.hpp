#pragma once

#include <deque>

#include "peripherals/devices/device.hpp"

namespace bigboard::devices {

/// A microphone with its amplifier, which plays the sound that a front end gives it. It
/// interpolates linearly between samples, and rests at its offset while it has none.
class Microphone : public Device {
 public:
  Microphone(const sc_core::sc_module_name& name, const DeviceSetup& setup);

  void hear(const std::shared_ptr<const SoundSamples>& sound) override;
  void adjust(unsigned /*setting*/, std::optional<double> gain) override { gain_ = gain.value(); }
  /// The recent peak, in volts from the offset.
  [[nodiscard]] double read(unsigned /*reading*/) override { return peak_; }

  void serialize(Archive& archive) override {
    archive(next_sample_, silent_for_long_, waiting_, position_, due_, gain_, volts_, peak_);
  }

 private:
  void play_sample();
  [[nodiscard]] double seconds_waiting() const;

  Net::Driver output_;
  Alarm next_sample_{timeline_, [this] { play_sample(); }};
  Alarm silent_for_long_;
  std::deque<std::shared_ptr<const SoundSamples>> waiting_;
  /// The next sample of the first sound that waits.
  std::size_t position_ = 0;
  Time due_{};
  double gain_;
  const double offset_;
  double volts_;
  double peak_ = 0;
};

}  // namespace bigboard::devices
