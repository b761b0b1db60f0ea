#include "peripherals/devices/keypad.hpp"

#include <algorithm>
#include <numeric>

namespace bigboard::devices {

Keypad::Keypad(const sc_core::sc_module_name& name, const DeviceContext& context,
               const std::array<Net*, rows>& row_nets, const std::array<Net*, columns>& column_nets,
               std::optional<bool> column_pull)
    : Device(name, context) {
  for (Net* net : row_nets) {
    lines_.emplace_back(*net);
  }
  for (Net* net : column_nets) {
    lines_.emplace_back(*net);
    if (column_pull) {
      pulls_.emplace_back(*net).drive(Signal::level(*column_pull, Strength::resistor));
    }
  }
  for (Net::Driver& line : lines_) {
    line.net().changed.listen([this] {
      if (std::ranges::find(pressed_, true) != pressed_.end()) {
        update();
      }
    });
  }
}

void Keypad::press(unsigned key, bool down) {
  pressed_.at(key) = down;
  update();
}

std::array<unsigned, Keypad::line_count> Keypad::groups() const {
  std::array<unsigned, line_count> group{};
  std::iota(group.begin(), group.end(), 0);
  for (unsigned key = 0; key < pressed_.size(); ++key) {
    if (pressed_[key]) {
      const unsigned of_row = group[key / columns];
      const unsigned of_column = group[rows + key % columns];
      std::ranges::replace(group, of_column, of_row);
    }
  }
  return group;
}

// Each line gets the strongest of what drives the lines joined to it.
void Keypad::update() {
  if (std::exchange(updating_, true)) {
    return;
  }
  const auto group = groups();
  for (unsigned line = 0; line < line_count; ++line) {
    Signal strongest;
    for (unsigned other = 0; other < line_count; ++other) {
      if (other != line && group[other] == group[line] && lines_[other].others().beats(strongest)) {
        strongest = lines_[other].others();
      }
    }
    strongest.strength = std::min(strongest.strength, Strength::series);
    lines_[line].drive(strongest);
  }
  updating_ = false;
}

}  // namespace bigboard::devices
