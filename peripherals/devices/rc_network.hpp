#pragma once

#include "peripherals/core/edge_watcher.hpp"
#include "peripherals/devices/device.hpp"

namespace bigboard::devices {

/// A capacitor to ground, which a resistor charges from the supply or from another pin. A second,
/// small resistor joins the capacitor to `pin`, so that an output there can empty it.
///
/// Between changes of its inputs the voltage is an exact exponential. The pin gets that curve as
/// straight pieces, so a comparator switches at the right cycle.
class RcNetwork : public Device {
 public:
  RcNetwork(const sc_core::sc_module_name& name, const DeviceSetup& setup);

  void adjust(unsigned setting, std::optional<double> value) override;
  [[nodiscard]] double read(unsigned /*reading*/) override { return volts_at(seconds()); }

  void serialize(Archive& archive) override {
    archive(source_edges_, source_changed_, piece_end_, ohms_, farads_, curve_, pin_volts_);
  }

 private:
  struct Curve {
    double start_seconds = 0;
    double start_volts = 0;
    double final_volts = 0;
    double time_constant = 1;
  };

  [[nodiscard]] double volts_at(double moment) const;
  /// The voltage of an output on the pin, if there is one.
  [[nodiscard]] std::optional<double> output_on_pin() const;
  void on_pin_changed();
  void start_curve();
  void drive_piece();
  void check_emptied() const;

  Net::Driver pin_;
  /// Null if the resistor goes to the supply.
  const Net* source_;
  EdgeWatcher source_edges_;
  Alarm source_changed_{timeline_, [this] { start_curve(); }};
  Alarm piece_end_{timeline_, [this] { drive_piece(); }};
  double ohms_;
  double farads_;
  const double series_ohms_;
  Curve curve_;
  std::optional<double> pin_volts_;
};

}  // namespace bigboard::devices
