#pragma once

#include <array>
#include <deque>
#include <optional>
#include <string_view>

#include "peripherals/devices/device.hpp"

namespace bigboard::devices {

/// The 3x4 keypad. A pressed key joins its row and its column, in both directions, so any way of
/// scanning works, and three keys can make a ghost of a fourth.
class Keypad : public Device {
 public:
  static constexpr unsigned rows = 4;
  static constexpr unsigned columns = 3;
  /// Row by row.
  static constexpr std::string_view labels = "123456789*0#";

  /// `column_pull` is the level that resistors on the columns pull to, if there are any.
  Keypad(const sc_core::sc_module_name& name, const DeviceContext& context,
         const std::array<Net*, rows>& row_nets, const std::array<Net*, columns>& column_nets,
         std::optional<bool> column_pull);

  /// `key` is an index into `labels`.
  void press(unsigned key, bool down);

 private:
  static constexpr unsigned line_count = rows + columns;

  /// Lines that pressed keys join get the same number.
  [[nodiscard]] std::array<unsigned, line_count> groups() const;
  void update();

  /// The rows, then the columns.
  std::deque<Net::Driver> lines_;
  std::deque<Net::Driver> pulls_;
  std::array<bool, rows * columns> pressed_{};
  bool updating_ = false;
};

}  // namespace bigboard::devices
