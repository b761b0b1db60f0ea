#pragma once

#include <deque>
#include <memory>
#include <string_view>
#include <vector>

#include "peripherals/devices/device.hpp"
#include "peripherals/devices/serial_cable.hpp"
#include "peripherals/pic32/chip.hpp"
#include "sim/board/wiring/wiring.hpp"

namespace bigboard {

/// The chip and the devices that a wiring joins to it. Front ends go through Simulation; only
/// probes may use this.
class Board : public sc_core::sc_module {
 public:
  Board(const sc_core::sc_module_name& name, const Wiring& wiring, Timeline& timeline,
        Diagnostics& diagnostics);

  pic32::Chip chip;

  /// `index` counts in Wiring::nets().
  [[nodiscard]] Net& net(std::size_t index) const { return *nets_.at(index); }
  /// In either letter case. Returns null if there is no such net.
  [[nodiscard]] Net* find_net(std::string_view name) const;

  /// `part` counts in Wiring::parts.
  [[nodiscard]] devices::Device& device(std::size_t part) const { return *devices_.at(part); }
  /// The devices of a class, in the order of the parts.
  template <typename Model>
  [[nodiscard]] std::vector<Model*> all() const {
    std::vector<Model*> models;
    for (const auto& each : devices_) {
      if (auto* model = dynamic_cast<Model*>(each.get())) {
        models.push_back(model);
      }
    }
    return models;
  }
  /// The first serial cable, or null if there is none.
  [[nodiscard]] devices::SerialCable* cable() const { return cable_; }
  /// `part` is a serial cable, or std::nullopt for the first one.
  [[nodiscard]] devices::SerialCable* cable(std::optional<std::size_t> part) const {
    return part ? &dynamic_cast<devices::SerialCable&>(device(*part)) : cable_;
  }

  void serialize(Archive& archive);

 private:
  Net& create_net(const NamedNet& named);
  /// A pin that is not connected has no name for its net, and gets a net of its own.
  Net& net_for_pin(const std::string& name);
  void add_device(const Wiring& wiring, const Part& part);
  /// The UART whose transmitter drives the net, or null.
  [[nodiscard]] const pic32::Uart* uart_on(const Net& line) const;
  [[nodiscard]] const pic32::Uart* uart_reading(const Net& line) const;
  [[nodiscard]] std::optional<SerialFormat> uart_format(const Net& tx, const Net& rx) const;

  Timeline& timeline_;
  Diagnostics& diagnostics_;
  std::vector<NamedNet> names_;
  /// In the order of `names_`.
  std::vector<Net*> nets_;
  /// The nets that are not the chip's.
  std::deque<Net> own_nets_;
  std::vector<std::unique_ptr<devices::Device>> devices_;
  devices::SerialCable* cable_ = nullptr;
};

}  // namespace bigboard
