#include "peripherals/devices/signal_source.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace bigboard::devices {

SignalSource::Waveform SignalSource::Waveform::constant(double volts) {
  return {0, [volts](std::uint64_t) { return volts; }};
}

SignalSource::Waveform SignalSource::Waveform::sine(double hz, double amplitude, double offset) {
  // 128 lines to a period keep within a sixth of the ADC's step. Above 15 kHz there are fewer.
  constexpr double most_segments_per_second = 2e6;
  const auto segments =
      4 * static_cast<unsigned>(std::clamp(most_segments_per_second / hz / 4, 1.0, 32.0));
  return {hz * segments, [=](std::uint64_t index) {
            return offset +
                   amplitude * std::sin(2 * std::numbers::pi * (index % segments) / segments);
          }};
}

SignalSource::Waveform SignalSource::Waveform::square(double hz, double amplitude, double offset) {
  return {
      2 * hz,
      [=](std::uint64_t index) { return index % 2 == 0 ? offset + amplitude : offset - amplitude; },
      true};
}

SignalSource::SignalSource(const sc_core::sc_module_name& name, const DeviceContext& context,
                           Net& net, Waveform waveform)
    : Device(name, context), driver_(net), waveform_(std::move(waveform)) {
  segment_end_.set(now());
}

void SignalSource::next_segment() {
  const double volts = waveform_.volts(index_++);
  Signal signal = Signal::voltage(volts, Strength::series);
  if (waveform_.rate > 0) {
    segment_end_.set(from_seconds(index_ / waveform_.rate));
  }
  if (waveform_.rate > 0 && !waveform_.steps) {
    signal.start = now();
    signal.volts_per_cycle =
        (waveform_.volts(index_) - volts) / std::max<Cycle>(segment_end_.due() - now(), 1);
  }
  driver_.drive(signal);
}

}  // namespace bigboard::devices
