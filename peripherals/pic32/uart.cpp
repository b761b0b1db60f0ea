#include "peripherals/pic32/uart.hpp"

#include <array>

namespace bigboard::pic32 {
namespace UxMODE = sfr::U1MODE;
namespace UxSTA = sfr::U1STA;

Uart::Uart(const sc_core::sc_module_name& name, Fabric& fabric, unsigned number)
    : Unit(name, fabric),
      number_(number),
      error_irq_(number == 1 ? Irq::UART1_ERR : Irq::UART2_ERR),
      transmit_pin_(fabric.pins.output(fmt::format("U{}TX", number))),
      receive_pin_(fabric.pins.input(fmt::format("U{}RX", number))),
      receiver_(
          timeline_, receiver_line_,
          [this] { return format_inverted_if(mode_.is_set(UxMODE::RXINV)); },
          [this](const SerialCharacter& character) { on_character(character); }) {
  receive_pin_.net().changed.listen([this] { route_receiver(); });
}

bool Uart::is_on() const { return mode_.is_set(UxMODE::ON); }
bool Uart::is_receiving() const { return is_on() && status_.is_set(UxSTA::URXEN); }
bool Uart::is_transmitting() const { return is_on() && status_.is_set(UxSTA::UTXEN); }

SerialFormat Uart::format() const {
  using namespace UxMODE;
  using enum SerialFormat::Parity;
  const std::uint32_t shape = mode_[PDSEL];
  return {.bit_cycles = clocks_.cycles_of((baud_.value + 1ULL) * (mode_.is_set(BRGH) ? 4 : 16)),
          .data_bits = shape == 3 ? 9U : 8U,
          .parity = std::array{none, even, odd, none}[shape],
          .stop_bits = 1 + mode_[STSEL]};
}

SerialFormat Uart::format_inverted_if(bool inverted) const {
  SerialFormat result = format();
  result.inverted = inverted;
  return result;
}

void Uart::mode_written(std::uint32_t before) {
  using namespace UxMODE;
  if (ON.of(before) != 0 && !is_on()) {
    status_.value &=
        ~(UxSTA::UTXEN.mask() | UxSTA::URXEN.mask() | UxSTA::OERR.mask() | UxSTA::UTXBRK.mask());
  } else if (ON.of(before) == 0) {
    baud_epoch_ = now();
  }
  const std::uint32_t unmodelled = ABAUD.mask() | IREN.mask() | WAKE.mask() | UEN.mask();
  if (is_on() && (mode_.value & unmodelled) != 0) {
    warn_unmodelled(mode_, "auto-baud, IrDA, wake-up or hardware flow control");
  }
  configure();
}

void Uart::status_written(std::uint32_t before) {
  using namespace UxSTA;
  if (OERR.of(before) == 0) {
    status_.set(OERR, false);
  } else if (!status_.is_set(OERR)) {
    received_.clear();
  }
  if (status_.is_set(ADM_EN)) {
    warn_unmodelled(status_, "automatic address detection");
  }
  configure();
}

void Uart::configure() {
  if (!is_transmitting()) {
    to_send_.clear();
    frame_start_.cancel();
    frame_end_.cancel();
    drive_line({});
  } else if (!frame_end_.is_set()) {
    drive_line(format_inverted_if(status_.is_set(UxSTA::UTXINV)).idle());
  }
  if (!is_on()) {
    received_.clear();
  }
  route_receiver();
  receiver_.enable(is_receiving());
  update();
}

void Uart::transmit_written() {
  if (is_transmitting() && !to_send_.full()) {
    to_send_.push(transmit_.value);
    load_shifter();
    update();
  }
}

void Uart::load_shifter() {
  if (shifter_is_busy() || to_send_.empty()) {
    return;
  }
  shifter_ = to_send_.pop();
  shifter_holds_break_ = status_.is_set(UxSTA::UTXBRK);
  const Cycle bit = format().bit_cycles;
  frame_start_.set(now() + (bit - (now() - baud_epoch_) % bit) % bit);
}

void Uart::start_frame() {
  const SerialFormat line = format_inverted_if(status_.is_set(UxSTA::UTXINV));
  const Signal frame = shifter_holds_break_ ? line.break_frame(now()) : line.frame(now(), shifter_);
  frame_end_.set(frame.end());
  drive_line(frame);
  if (!shifter_holds_break_) {
    sending(shifter_);
  }
}

void Uart::end_frame() {
  if (shifter_holds_break_) {
    status_.set(UxSTA::UTXBRK, false);
  }
  load_shifter();
  update();
}

void Uart::drive_line(const Signal& signal) {
  transmit_pin_.drive(signal);
  route_receiver();
}

void Uart::route_receiver() {
  receiver_source_.drive(mode_.is_set(UxMODE::LPBACK) ? transmit_pin_.signal()
                                                      : receive_pin_.net().signal());
}

void Uart::on_character(const SerialCharacter& character) {
  using namespace UxSTA;
  const bool is_unwanted_data =
      status_.is_set(ADDEN) && format().data_bits == 9 && character.value < 0x100;
  if (status_.is_set(OERR) || is_unwanted_data || !clocks_.runs(mode_.is_set(UxMODE::SIDL))) {
    return;
  }
  if (received_.full()) {
    status_.set(OERR, true);
    overran();
  } else {
    received_.push(character);
  }
  update();
}

void Uart::receive_read() {
  if (!received_.empty()) {
    received_.pop();
    update();
  }
}

void Uart::update() {
  using namespace UxSTA;
  const bool has_data = !received_.empty();
  const bool all_sent = to_send_.empty() && !shifter_is_busy();
  status_.set(URXDA, has_data);
  status_.set(FERR, has_data && received_.front().framing_error);
  status_.set(PERR, has_data && received_.front().parity_error);
  status_.set(TRMT, all_sent);
  status_.set(UTXBF, to_send_.full());

  constexpr std::array<unsigned, 4> least_waiting{1, 4, 6, 8};
  const std::array wants_data{!to_send_.full(), all_sent, to_send_.empty(), false};
  requests_.set_level(error_irq_, (status_.value & (OERR.mask() | FERR.mask() | PERR.mask())) != 0);
  requests_.set_level(error_irq_ + 1, received_.size() >= least_waiting[status_[URXISEL]]);
  requests_.set_level(error_irq_ + 2, is_transmitting() && wants_data[status_[UTXISEL]]);
}

}  // namespace bigboard::pic32
