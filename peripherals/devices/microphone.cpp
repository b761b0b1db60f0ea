#include "peripherals/devices/microphone.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace bigboard::devices {
namespace {

/// Sound comes in blocks at uneven times, so the first block waits this long for the next.
constexpr std::chrono::milliseconds microphone_delay{60};
/// If the board runs slower than real time, older sound than this is dropped.
constexpr double most_seconds_waiting = 0.25;
constexpr double peak_hold_seconds = 0.2;

constexpr FindingKind microphone_silent{
    "microphone-silent", Severity::note,
    "Switch the microphone on in the window. For a run that can be repeated, use a `source` with "
    "a sound file instead."};
constexpr FindingKind microphone_clipped{"microphone-clipped", Severity::note,
                                         "Lower the microphone's `gain`."};

}  // namespace

const DeviceType& microphone_type() {
  using enum SettingSpec::Kind;
  static const DeviceType type{.name = "microphone",
                               .noun = "microphone",
                               .create = create<Microphone>,
                               .pins = {{"pin", PinSpec::Role::output}},
                               .settings = {{.key = "gain",
                                             .kind = number,
                                             .least = 0.1,
                                             .most = 100,
                                             .initial = 1,
                                             .is_adjustable = true},
                                            {.key = "offset",
                                             .kind = volts,
                                             .most = supply_volts,
                                             .initial = supply_volts / 2}},
                               .readings = {{.name = "peak", .unit = "V"}},
                               .hears = true};
  return type;
}

Microphone::Microphone(const sc_core::sc_module_name& name, const DeviceSetup& setup)
    : Device(name, setup),
      output_(setup.pin("pin")),
      silent_for_long_(timeline_,
                       [this] {
                         report_without_place(microphone_silent, [this] {
                           return fmt::format("{} got no sound in the first second", title());
                         });
                       }),
      gain_(setup.number("gain")),
      offset_(setup.number("offset")),
      volts_(offset_) {
  output_.drive(Signal::voltage(offset_, Strength::series));
  silent_for_long_.set(Time(std::chrono::seconds(1)));
}

void Microphone::hear(const std::shared_ptr<const SoundSamples>& sound) {
  if (sound->samples.empty()) {
    return;
  }
  silent_for_long_.cancel();
  while (seconds_waiting() > most_seconds_waiting) {
    waiting_.pop_front();
    position_ = 0;
  }
  waiting_.push_back(sound);
  if (!next_sample_.is_set()) {
    next_sample_.set(due_ = timeline_.time() + microphone_delay);
  }
}

double Microphone::seconds_waiting() const {
  double total = waiting_.empty() ? 0 : -(position_ / waiting_.front()->rate);
  for (const auto& sound : waiting_) {
    total += sound->samples.size() / sound->rate;
  }
  return total;
}

void Microphone::play_sample() {
  if (waiting_.empty()) {
    volts_ = offset_;
    peak_ = 0;
    output_.drive(Signal::voltage(offset_, Strength::series));
    return;
  }
  const double period = 1 / waiting_.front()->rate;
  const double wanted = offset_ + gain_ * supply_volts / 2 * waiting_.front()->samples[position_];
  if (++position_ == waiting_.front()->samples.size()) {
    waiting_.pop_front();
    position_ = 0;
  }
  const double next = std::clamp(wanted, 0.0, supply_volts);
  if (next != wanted) {
    report_without_place(microphone_clipped, [this] {
      return fmt::format("the sound is too loud for {}, whose output stops at 0 V and at {} V",
                         title(), supply_volts);
    });
  }
  peak_ = std::max(std::abs(next - offset_), peak_ * (1 - period / peak_hold_seconds));
  next_sample_.set(due_ += from_seconds(period));
  Signal ramp = Signal::voltage(volts_, Strength::series);
  ramp.start = now();
  ramp.volts_per_cycle = (next - volts_) / std::max<Cycle>(next_sample_.due() - now(), 1);
  volts_ = next;
  output_.drive(ramp);
}

}  // namespace bigboard::devices
