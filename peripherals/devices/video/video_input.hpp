#pragma once

#include <span>
#include <vector>

#include "peripherals/devices/device.hpp"

namespace bigboard::devices {

/// The resistors that mix some pins into a video signal, and the recent past of that signal. It
/// sets no alarm: the edges within an SPI word are worked out when a pin next changes, or on
/// demand.
class VideoInput {
 public:
  /// The signal has this voltage until the next step.
  struct Step {
    double seconds;
    double volts;
  };

  /// The device's type must have the pins `video` and `sync`, and the setting `full_scale`.
  explicit VideoInput(const DeviceSetup& setup);

  /// The steps up to the present. There is always at least one.
  std::span<const Step> steps();
  /// Keeps only what is needed to know the signal from `seconds` on.
  void forget_before(double seconds);

  void serialize(Archive& archive) {
    archive(pins_, steps_, known_until_, changing_pins_, epoch_cycle_, epoch_seconds_,
            cycle_seconds_);
  }

 private:
  struct Pin {
    /// What it adds to the signal while it is high.
    double volts;
    Signal signal;
    bool is_high = false;
  };

  void add_pin(Net& net, double volts);
  void on_new_signal(unsigned index, const Signal& signal);
  void catch_up();
  void add_step(Cycle cycle);

  const Timeline& timeline_;
  std::vector<Pin> pins_;
  std::vector<Step> steps_{{0, 0}};
  Cycle known_until_ = 0;
  /// One bit for each pin whose signal has edges of its own.
  unsigned changing_pins_ = 0;
  /// Time is linear in cycles from the last change of SYSCLK.
  Cycle epoch_cycle_ = 0;
  double epoch_seconds_ = 0;
  double cycle_seconds_;
};

}  // namespace bigboard::devices
