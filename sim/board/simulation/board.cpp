#include "sim/board/simulation/board.hpp"

#include "sim/board/wiring/lookup.hpp"

namespace bigboard {

Board::Board(const sc_core::sc_module_name& name, const Wiring& wiring, Timeline& timeline,
             Diagnostics& diagnostics)
    : sc_module(name),
      chip("chip", *wiring.chip, timeline, diagnostics),
      timeline_(timeline),
      diagnostics_(diagnostics),
      names_(wiring.nets()) {
  for (const NamedNet& named : names_) {
    nets_.push_back(named.same_as ? nullptr : &create_net(named));
  }
  for (std::size_t i = 0; i < names_.size(); ++i) {
    if (const std::optional<std::string>& other = names_[i].same_as) {
      nets_[i] = &net_for_pin(*other);
    }
  }
  for (const Part& part : wiring.parts) {
    add_device(wiring, part);
  }
  if (const auto cables = all<devices::SerialCable>(); !cables.empty()) {
    cable_ = cables.front();
  }
  chip.oscillator.crystal_hz = wiring.crystal_hz;
}

Net* Board::find_net(std::string_view name) const {
  const std::optional<std::size_t> index = index_of_name(names_, name);
  return index ? nets_[*index] : nullptr;
}

Net& Board::create_net(const NamedNet& named) {
  if (named.name == "MCLR") {
    return chip.fabric.pins.mclr;
  }
  if (named.name == "CVREF") {
    return chip.voltage_reference.tap;
  }
  pic32::Pin* pin = chip.fabric.pins.find(named.name);
  return pin != nullptr ? pin->net() : own_nets_.emplace_back(named.name);
}

Net& Board::net_for_pin(const std::string& name) {
  if (name.empty()) {
    return own_nets_.emplace_back(devices::DeviceSetup::unconnected);
  }
  // The name of an LED can look like any other, so it is passed over.
  const auto found = std::ranges::find_if(
      names_, [&](const NamedNet& named) { return !named.same_as && named.name == name; });
  return net(found - names_.begin());
}

void Board::add_device(const Wiring& wiring, const Part& part) {
  devices::DeviceSetup setup{timeline_,
                             diagnostics_,
                             part.title(),
                             chip.fabric.pins.mclr,
                             [this](const Net& line) { return uart_on(line) != nullptr; },
                             [this](const Net& tx, const Net& rx) { return uart_format(tx, rx); }};
  for (const auto& [key, connections] : part.pins) {
    for (const Connection& connection : connections) {
      setup.pins[key].push_back(&net_for_pin(connection.net));
    }
  }
  for (const devices::NetSpec& own : part.type->nets) {
    setup.nets[own.name] = &net_for_pin(part.short_name_of(own.name));
  }
  for (const devices::SettingSpec& setting : part.type->settings) {
    const devices::SettingValue& value = setup.settings[setting.key] = part.setting(setting.key);
    if (!value.part.empty()) {
      setup.carrier = &device(wiring.index_of(value.part).value());
    }
  }
  // A user's name for a part need not be a legal name for a SystemC module.
  devices_.push_back(
      part.type->create(sc_core::sc_gen_unique_name(part.type->name.c_str()), setup));
}

const pic32::Uart* Board::uart_on(const Net& line) const {
  for (const pic32::Uart* uart : {&chip.uart_2, &chip.uart_1}) {
    const pic32::OutputFunction& output = uart->transmit_output();
    if (!output.signal().is_floating() && output.reaches(line)) {
      return uart;
    }
  }
  return nullptr;
}

const pic32::Uart* Board::uart_reading(const Net& line) const {
  for (const pic32::Uart* uart : {&chip.uart_2, &chip.uart_1}) {
    pic32::Pin* pin = uart->receive_input().pin();
    if (uart->is_receiving() && pin != nullptr && &pin->net() == &line) {
      return uart;
    }
  }
  return nullptr;
}

std::optional<SerialFormat> Board::uart_format(const Net& tx, const Net& rx) const {
  for (const pic32::Uart* uart : {uart_on(tx), uart_reading(rx), &chip.uart_2, &chip.uart_1}) {
    if (uart != nullptr && uart->is_on()) {
      return uart->format();
    }
  }
  return std::nullopt;
}

void Board::serialize(Archive& archive) {
  archive(chip, own_nets_);
  for (const auto& device : devices_) {
    archive(*device);
  }
}

}  // namespace bigboard
