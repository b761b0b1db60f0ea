#pragma once

#include <deque>
#include <functional>
#include <string_view>

#include "peripherals/core/serial_line.hpp"
#include "peripherals/devices/device.hpp"

namespace bigboard::devices {

/// The computer's end of the serial line.
class SerialCable : public Device {
 public:
  /// `format` is asked for each character, in either direction.
  SerialCable(const sc_core::sc_module_name& name, const DeviceContext& context, Net& from_board,
              Net& to_board, std::function<SerialFormat()> format);

  /// Queues bytes, which go out back to back.
  void send(std::string_view bytes);
  [[nodiscard]] std::size_t bytes_waiting() const { return queue_.size(); }
  /// What is queued waits until then. Only while the line is idle.
  void hold_until(Time moment) { line_free_.set(moment); }
  /// Holds the line low. What is queued waits until the break is over.
  void set_break(bool active);

  /// A byte has begun to go to the board.
  Hook<std::uint8_t> sending;
  Hook<const SerialCharacter&> received;

 private:
  void send_next();

  std::function<SerialFormat()> format_;
  Net::Driver line_;
  SerialReceiver receiver_;
  std::deque<char> queue_;
  bool in_break_ = false;
  Alarm line_free_{timeline_, [this] { send_next(); }};
};

}  // namespace bigboard::devices
