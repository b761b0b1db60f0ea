#pragma once

#include <cstdint>
#include <functional>

#include "peripherals/devices/device.hpp"

namespace bigboard::devices {

/// A generator on a pin. It draws straight lines between samples, so the ADC and the comparators
/// see the right voltage at any cycle, and not only at the samples.
class SignalSource : public Device {
 public:
  struct Waveform {
    /// Samples a second, or 0 for a constant.
    double rate = 0;
    std::function<double(std::uint64_t index)> volts;
    /// Holds each sample, as for a square wave.
    bool steps = false;

    static Waveform constant(double volts);
    static Waveform sine(double hz, double amplitude, double offset);
    static Waveform square(double hz, double amplitude, double offset);
  };

  SignalSource(const sc_core::sc_module_name& name, const DeviceContext& context, Net& net,
               Waveform waveform);

 private:
  void next_segment();

  Net::Driver driver_;
  Waveform waveform_;
  std::uint64_t index_ = 0;
  Alarm segment_end_{timeline_, [this] { next_segment(); }};
};

}  // namespace bigboard::devices
