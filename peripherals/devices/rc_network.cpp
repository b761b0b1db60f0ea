#include "peripherals/devices/rc_network.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace bigboard::devices {
namespace {

/// A straight piece is at most this far from the curve, which is a thirtieth of the ADC's step.
constexpr double rc_tolerance_volts = 1e-4;

constexpr FindingKind capacitor_not_empty{
    "capacitor-not-empty", Severity::warning,
    "Keep the pin low for at least five times the capacitance times the series resistance."};

}  // namespace

const DeviceType& rc_network_type() {
  using enum SettingSpec::Kind;
  static const DeviceType type{
      .name = "rc",
      .noun = "RC network",
      .create = create<RcNetwork>,
      .pins = {{"pin"}, {.key = "from", .is_optional = true}},
      .settings = {{.key = "resistance",
                    .kind = ohms,
                    .least = 10,
                    .most = 1e8,
                    .initial = 1e5,
                    .is_adjustable = true},
                   {.key = "capacitance",
                    .kind = farads,
                    .least = 1e-12,
                    .most = 1e-2,
                    .initial = 1e-8,
                    .is_adjustable = true},
                   {.key = "series", .kind = ohms, .least = 1, .most = 1e6, .initial = 100}},
      .readings = {{.name = "volts", .unit = "V"}}};
  return type;
}

RcNetwork::RcNetwork(const sc_core::sc_module_name& name, const DeviceSetup& setup)
    : Device(name, setup),
      pin_(setup.pin("pin")),
      source_(setup.is_connected("from") ? &setup.pin("from") : nullptr),
      source_edges_(timeline_, setup.pin("from"), [this](bool) { source_changed_.set(now() + 1); }),
      ohms_(setup.number("resistance")),
      farads_(setup.number("capacitance")),
      series_ohms_(setup.number("series")) {
  source_edges_.enable(true);
  // With a direct call, two networks in a ring would call each other without end.
  setup.pin("from").changed.listen([this] { source_changed_.set(now() + 1); });
  pin_.net().changed.listen([this] { on_pin_changed(); });
  pin_volts_ = output_on_pin();
  start_curve();
}

void RcNetwork::adjust(unsigned setting, std::optional<double> value) {
  (setting == 0 ? ohms_ : farads_) = value.value();
  start_curve();
}

double RcNetwork::volts_at(double moment) const {
  return curve_.final_volts + (curve_.start_volts - curve_.final_volts) *
                                  std::exp((curve_.start_seconds - moment) / curve_.time_constant);
}

std::optional<double> RcNetwork::output_on_pin() const {
  const Signal& other = pin_.others();
  return other.strength >= Strength::series ? std::optional(other.volts_at(now())) : std::nullopt;
}

void RcNetwork::on_pin_changed() {
  const std::optional<double> volts = output_on_pin();
  if (volts == pin_volts_) {
    return;
  }
  if (pin_volts_ == 0.0 && !volts) {
    check_emptied();
  }
  pin_volts_ = volts;
  start_curve();
}

void RcNetwork::check_emptied() const {
  const double volts = volts_at(seconds());
  if (volts - curve_.final_volts > 0.02 * supply_volts) {
    report(capacitor_not_empty, [&] {
      return fmt::format(
          "{} is released after {:.3g} us, while the capacitor of {} still has {:.3g} V",
          pin_.net().name(), 1e6 * (seconds() - curve_.start_seconds), title(), volts);
    });
  }
}

void RcNetwork::start_curve() {
  const double volts = volts_at(seconds());
  const bool has_source = source_ == nullptr || !source_->signal().is_floating();
  const double source_volts = source_ != nullptr ? source_->signal().volts_at(now()) : supply_volts;
  const double to_source = has_source ? 1 / ohms_ : 0;
  const double to_pin = pin_volts_ ? 1 / series_ohms_ : 0;
  const double conductance = to_source + to_pin;
  curve_ = {seconds(), volts, volts};
  if (conductance > 0) {
    curve_.final_volts = (source_volts * to_source + pin_volts_.value_or(0) * to_pin) / conductance;
    curve_.time_constant = farads_ / conductance;
  }
  drive_piece();
}

void RcNetwork::drive_piece() {
  const double volts = volts_at(seconds());
  const double distance = std::abs(volts - curve_.final_volts);
  if (pin_volts_ || distance < rc_tolerance_volts) {
    // An output hides the curve. Taking its level avoids a false edge when it lets go.
    piece_end_.cancel();
    pin_.drive(Signal::voltage(pin_volts_.value_or(curve_.final_volts), Strength::resistor));
    return;
  }
  // A chord of length h is at most distance * (h / RC)^2 / 8 from the curve.
  const double length = curve_.time_constant * std::sqrt(8 * rc_tolerance_volts / distance);
  const double cycles = std::clamp(std::floor(length * timeline_.sysclk_hz()), 1.0, 1e6);
  Signal piece = Signal::voltage(volts, Strength::resistor);
  piece.start = now();
  piece.volts_per_cycle = (volts_at(seconds() + cycles / timeline_.sysclk_hz()) - volts) / cycles;
  piece_end_.set(now() + static_cast<Cycle>(cycles));
  pin_.drive(piece);
}

}  // namespace bigboard::devices
