#pragma once

#include <deque>
#include <functional>
#include <string_view>

#include "peripherals/core/serial_line.hpp"
#include "peripherals/devices/break_filter.hpp"
#include "peripherals/devices/device.hpp"
#include "peripherals/devices/software_serial_receiver.hpp"

namespace bigboard::devices {

/// The far end of a serial line: a computer, or a module such as a GPS receiver. It reads its pin,
/// whether a UART or the port drives it.
class SerialCable : public Device {
 public:
  SerialCable(const sc_core::sc_module_name& name, const DeviceSetup& setup);

  /// Starts or ends a break, which holds the line low. Queued bytes wait until the break is over.
  void press(unsigned button, bool down) override;
  void adjust(unsigned setting, std::optional<double> baud) override;

  [[nodiscard]] const Net& from_board() const { return from_board_; }
  [[nodiscard]] const Net& to_board() const { return line_.net(); }
  /// With std::nullopt, the cable uses the firmware's baud rate.
  [[nodiscard]] std::optional<unsigned> baud() const { return baud_; }
  /// The format of the next character, in either direction.
  [[nodiscard]] SerialFormat format() const;

  /// Queues bytes, which go out back to back.
  void send(std::string_view bytes);
  [[nodiscard]] std::size_t bytes_waiting() const { return queue_.size(); }
  /// Queued bytes wait until `moment`. Call this only while the line is idle.
  void hold_until(Time moment) { line_free_.set(moment); }

  /// Fires when the cable starts to send a byte to the board.
  Hook<std::uint8_t> sending;
  Hook<std::uint8_t> received;
  /// Reads the pin while no UART drives it. Its characters come through `received` too.
  SoftwareSerialReceiver software_receiver;

  void serialize(Archive& archive) override {
    Device::serialize(archive);
    archive(software_receiver, baud_, uart_receiver_, queue_, in_break_, line_free_);
    if (break_filter_) {
      archive(*break_filter_);
    }
  }

 private:
  void send_next();

  Net& from_board_;
  std::function<bool(const Net&)> uart_drives_;
  std::function<std::optional<SerialFormat>(const Net&, const Net&)> uart_format_;
  std::optional<unsigned> baud_;
  Net::Driver line_;
  SerialReceiver uart_receiver_;
  std::optional<BreakFilter> break_filter_;
  std::deque<char> queue_;
  bool in_break_ = false;
  Alarm line_free_{timeline_, [this] { send_next(); }};
};

}  // namespace bigboard::devices
