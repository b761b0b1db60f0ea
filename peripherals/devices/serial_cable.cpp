#include "peripherals/devices/serial_cable.hpp"

namespace bigboard::devices {

const DeviceType& serial_cable_type() {
  using enum SettingSpec::Kind;
  static const DeviceType type{.name = "serial",
                               .noun = "serial cable",
                               .create = create<SerialCable>,
                               // The pins are named as the board sees them.
                               .pins = {{"tx"}, {"rx", PinSpec::Role::output}},
                               .settings = {{.key = "baud",
                                             .kind = integer,
                                             .least = 50,
                                             .most = 10'000'000,
                                             .word_for_none = "auto",
                                             .is_adjustable = true},
                                            {.key = "break_resets", .kind = boolean, .initial = 1}},
                               .buttons = {"break"}};
  return type;
}

SerialCable::SerialCable(const sc_core::sc_module_name& name, const DeviceSetup& setup)
    : Device(name, setup),
      software_receiver(timeline_, setup.pin("tx"), [this] { return baud_; }),
      from_board_(setup.pin("tx")),
      uart_drives_(setup.uart_drives),
      uart_format_(setup.uart_format),
      baud_(setup.settings.at("baud").number),
      line_(setup.pin("rx")),
      uart_receiver_(
          timeline_, from_board_, [this] { return format(); },
          [this](const SerialCharacter& character) {
            if (uart_drives_(from_board_)) {
              received(character.value & 0xFFU);
            }
          }) {
  line_.drive(Signal::level(true, Strength::series));
  uart_receiver_.enable(true);
  software_receiver.received.listen([this](std::uint8_t byte) { received(byte); });
  from_board_.changed.listen([this] { software_receiver.enable(!uart_drives_(from_board_)); });
  if (setup.number("break_resets") != 0) {
    break_filter_.emplace(timeline_, setup.reset);
  }
}

void SerialCable::adjust(unsigned /*setting*/, std::optional<double> baud) { baud_ = baud; }

SerialFormat SerialCable::format() const {
  constexpr unsigned course_baud = 115'200;
  const std::optional<unsigned> known =
      baud_ || uart_drives_(from_board_) ? baud_ : software_receiver.heard_baud();
  if (const std::optional<SerialFormat> of_uart =
          known ? std::nullopt : uart_format_(from_board_, line_.net())) {
    return *of_uart;
  }
  const unsigned baud = known.value_or(course_baud);
  return {.bit_cycles = std::max((timeline_.sysclk_hz() + baud / 2) / baud, 1U)};
}

void SerialCable::send(std::string_view bytes) {
  queue_.insert(queue_.end(), bytes.begin(), bytes.end());
  if (!line_free_.is_set()) {
    send_next();
  }
}

void SerialCable::press(unsigned /*button*/, bool down) {
  if (std::exchange(in_break_, down) != down) {
    line_.drive(Signal::level(!down, Strength::series));
    // A receiver needs to see the line idle before the next start bit.
    line_free_.set(down ? never : now() + format().bit_cycles);
  }
  if (break_filter_) {
    break_filter_->set_break(down);
  }
}

void SerialCable::send_next() {
  if (queue_.empty() || in_break_) {
    return;
  }
  const auto byte = static_cast<std::uint8_t>(queue_.front());
  queue_.pop_front();
  Signal frame = format().frame(now(), byte);
  frame.strength = Strength::series;
  line_free_.set(frame.end());
  line_.drive(frame);
  sending(byte);
}

}  // namespace bigboard::devices
