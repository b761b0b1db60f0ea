#pragma once

#include "peripherals/core/fifo.hpp"
#include "peripherals/core/serial_line.hpp"
#include "peripherals/pic32/unit.hpp"

namespace bigboard::pic32 {

/// UART 1 or 2.
class Uart : public Unit {
 public:
  Uart(const sc_core::sc_module_name& name, Fabric& fabric, unsigned number);

  [[nodiscard]] bool is_on() const;
  [[nodiscard]] bool is_receiving() const;
  /// The format that the registers ask for, before any inversion.
  [[nodiscard]] SerialFormat format() const;
  [[nodiscard]] const OutputFunction& transmit_output() const { return transmit_pin_; }
  [[nodiscard]] const InputFunction& receive_input() const { return receive_pin_; }

  /// A character has begun to leave the shifter.
  Hook<std::uint16_t> sending;
  /// OERR has been set.
  Hook<> overran;

 private:
  void on_reset() override { configure(); }
  [[nodiscard]] bool is_transmitting() const;
  [[nodiscard]] SerialFormat format_inverted_if(bool inverted) const;
  [[nodiscard]] bool shifter_is_busy() const {
    return frame_start_.is_set() || frame_end_.is_set();
  }

  void mode_written(std::uint32_t before);
  void status_written(std::uint32_t before);
  void configure();
  void transmit_written();
  void load_shifter();
  void start_frame();
  void end_frame();
  void drive_line(const Signal& signal);
  void route_receiver();
  void on_character(const SerialCharacter& character);
  void receive_read();
  /// Works out the status bits and the three requests.
  void update();

  unsigned number_;
  Irq error_irq_;
  OutputFunction& transmit_pin_;
  InputFunction& receive_pin_;
  /// The receiver's input: the pin, or in loopback the transmitter.
  Net receiver_line_{"receiver"};
  Net::Driver receiver_source_{receiver_line_};
  SerialReceiver receiver_;

  Register mode_{*this, register_named("U{}MODE", number_), {.after_write = [this](auto before) {
                   mode_written(before);
                 }}};
  Register status_{*this,
                   register_named("U{}STA", number_),
                   {.refresh = [this] { status_.set(sfr::U1STA::RIDLE, receiver_.is_idle()); },
                    .after_write = [this](auto before) { status_written(before); }}};
  Register transmit_{
      *this,
      register_named("U{}TXREG", number_),
      {.read = [] { return 0U; }, .after_write = [this](auto) { transmit_written(); }}};
  Register receive_{*this,
                    register_named("U{}RXREG", number_),
                    {.read = [this] { return std::uint32_t{received_.front().value}; },
                     .after_read = [this] { receive_read(); }}};
  Register baud_{*this, register_named("U{}BRG", number_), {.after_write = [this](auto) {
                   baud_epoch_ = now();
                 }}};

  Fifo<std::uint16_t, 8> to_send_;
  Fifo<SerialCharacter, 8> received_;
  std::uint16_t shifter_ = 0;
  bool shifter_holds_break_ = false;
  /// The baud clock ticks a whole number of bits after this.
  Cycle baud_epoch_ = 0;
  Alarm frame_start_{timeline_, [this] { start_frame(); }};
  Alarm frame_end_{timeline_, [this] { end_frame(); }};
};

}  // namespace bigboard::pic32
