#pragma once

#include <functional>
#include <map>
#include <systemc>

#include "peripherals/core/diagnostics.hpp"
#include "peripherals/core/net.hpp"
#include "peripherals/core/serial_line.hpp"
#include "peripherals/core/timeline.hpp"
#include "peripherals/devices/device_type.hpp"
#include "peripherals/devices/picture.hpp"

namespace bigboard::devices {

/// What the board gives to a device as it creates it. The keys are those of the DeviceType.
struct DeviceSetup {
  Timeline& timeline;
  Diagnostics& diagnostics;
  /// What messages call this part: `the DAC`, or `the DAC "left"`.
  std::string title;
  /// The chip's MCLR.
  Net& reset;
  /// Whether the transmitter of a UART drives the net.
  std::function<bool(const Net&)> uart_drives;
  /// The format of the UART that drives `tx` or reads `rx`, or else of any that is on, or else
  /// std::nullopt.
  std::function<std::optional<SerialFormat>(const Net& tx, const Net& rx)> uart_format;

  /// A pin that is not connected has a net of its own, with this name.
  static constexpr const char* unconnected = "no pin";
  std::map<std::string, std::vector<Net*>> pins;
  std::map<std::string, Net*> nets;
  std::map<std::string, SettingValue> settings;
  /// The device that a setting of the kind `carrier` names, or null.
  const Device* carrier = nullptr;

  [[nodiscard]] Net& pin(const std::string& key) const { return *pins.at(key).front(); }
  [[nodiscard]] bool is_connected(const std::string& key) const {
    return pin(key).name() != unconnected;
  }
  [[nodiscard]] Net& net(const std::string& name) const { return *nets.at(name); }
  /// For a setting that always has a value.
  [[nodiscard]] double number(const std::string& key) const {
    return settings.at(key).number.value();
  }
};

/// How a carrier turns a sensor about the Y axis. At 0 degrees the sensor is level.
struct Swing {
  double degrees = 0;
  double degrees_per_second = 0;
};

/// The base class of everything that is connected to the chip's pins. A device knows only its nets.
/// It overrides the functions for the buttons, settings and readings that its DeviceType declares.
/// Each index parameter is a position in one of those lists.
class Device : public sc_core::sc_module {
 public:
  [[nodiscard]] const std::string& title() const { return title_; }

  virtual void press(unsigned /*button*/, bool /*down*/) {}
  /// The value is within the setting's range.
  virtual void adjust(unsigned /*setting*/, std::optional<double> /*value*/) {}
  /// The sound follows whatever the device has not played yet.
  virtual void hear(const std::shared_ptr<const SoundSamples>& /*sound*/) {}
  /// A light reads 0 when it is dark and 1 when it is lit. Reading must not change what the device
  /// does later.
  [[nodiscard]] virtual double read(unsigned /*reading*/) { return 0; }
  [[nodiscard]] virtual Swing swing() const { return {}; }
  [[nodiscard]] virtual Picture picture() { return {}; }
  /// Grows whenever the picture may have changed.
  [[nodiscard]] virtual std::uint64_t picture_revision() { return 0; }

  /// Saves or restores every member that can change. What the device drives is saved by the nets.
  virtual void serialize(Archive& /*archive*/) {}

 protected:
  Device(const sc_core::sc_module_name& name, const DeviceSetup& setup)
      : sc_module(name),
        timeline_(setup.timeline),
        diagnostics_(setup.diagnostics),
        title_(setup.title) {}

  [[nodiscard]] Cycle now() const { return timeline_.now(); }
  [[nodiscard]] double seconds() const { return to_seconds(timeline_.time()); }
  /// Reports a finding, and keeps it apart from those of other devices.
  template <typename Describe>
  void report(const FindingKind& kind, const Describe& describe) const {
    diagnostics_.report(kind, std::hash<std::string>()(title_), describe);
  }
  /// The same for a finding that no single instruction causes.
  template <typename Describe>
  void report_without_place(const FindingKind& kind, const Describe& describe) const {
    diagnostics_.report_at(std::nullopt, kind, std::hash<std::string>()(title_), describe);
  }

  Timeline& timeline_;
  Diagnostics& diagnostics_;

 private:
  std::string title_;
};

/// The value for DeviceType::create.
template <typename Model>
std::unique_ptr<Device> create(const char* module_name, const DeviceSetup& setup) {
  return std::make_unique<Model>(module_name, setup);
}

}  // namespace bigboard::devices
