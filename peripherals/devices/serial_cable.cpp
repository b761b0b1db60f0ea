#include "peripherals/devices/serial_cable.hpp"

namespace bigboard::devices {

SerialCable::SerialCable(const sc_core::sc_module_name& name, const DeviceContext& context,
                         Net& from_board, Net& to_board, std::function<SerialFormat()> format)
    : Device(name, context),
      format_(std::move(format)),
      line_(to_board),
      receiver_(timeline_, from_board, format_,
                [this](const SerialCharacter& character) { received(character); }) {
  line_.drive(Signal::level(true, Strength::series));
  receiver_.enable(true);
}

void SerialCable::send(std::string_view bytes) {
  queue_.insert(queue_.end(), bytes.begin(), bytes.end());
  if (!line_free_.is_set()) {
    send_next();
  }
}

void SerialCable::set_break(bool active) {
  if (std::exchange(in_break_, active) != active) {
    line_.drive(Signal::level(!active, Strength::series));
    // A receiver needs to see the line idle before the next start bit.
    line_free_.set(active ? never : now() + format_().bit_cycles);
  }
}

void SerialCable::send_next() {
  if (queue_.empty() || in_break_) {
    return;
  }
  const auto byte = static_cast<std::uint8_t>(queue_.front());
  queue_.pop_front();
  Signal frame = format_().frame(now(), byte);
  frame.strength = Strength::series;
  line_free_.set(frame.end());
  line_.drive(frame);
  sending(byte);
}

}  // namespace bigboard::devices
