#include "sim/board/simulation/board.hpp"
#include "sim/probes/discovery/recogniser.hpp"

namespace bigboard::discovery {
namespace {

/// One UART, with the pins that it last had while it was on.
struct UartUse {
  const pic32::Uart* model;
  unsigned number;
  PinSet tx = 0;
  std::optional<Pin> rx;
  /// Out of reset the receiver has a pin, which the program need not mean to use.
  bool has_chosen_rx = false;
  std::uint64_t characters = 0;

  [[nodiscard]] bool is_used() const {
    return tx != 0 || (rx && (has_chosen_rx || characters == 0));
  }
};

class SerialRecogniser : public Recogniser {
 public:
  explicit SerialRecogniser(Trial& trial)
      : trial_(trial),
        uarts_{{{&trial.simulation.board().chip.uart_1, 1},
                {&trial.simulation.board().chip.uart_2, 2}}} {
    trial.simulation.board().chip.uart_1.sending.listen([this](auto) { on_sending(uarts_[0]); });
    trial.simulation.board().chip.uart_2.sending.listen([this](auto) { on_sending(uarts_[1]); });
  }

  void sample() override {
    std::ranges::for_each(uarts_, [this](UartUse& uart) { read_set_up(uart); });
  }

  void conclude(Conclusions& conclusions) override {
    // The course uses UART2 for the computer, and UART1 for other devices.
    const auto rank = [](const UartUse& uart) {
      return std::tuple(uart.is_used(), uart.tx != 0 && uart.characters != 0, uart.tx != 0,
                        uart.number);
    };
    const auto [other, best] = std::ranges::minmax(uarts_, {}, rank);
    Entry entry{.name = "serial", .evidence = "No UART was seen in use."};
    if (best.is_used()) {
      entry.evidence =
          best.characters != 0 && best.tx != 0
              ? fmt::format("Seen in use: UART{} sent {}.", best.number,
                            counted(best.characters, "character"))
              : fmt::format("Set up, but not seen to send: UART{} is on.", best.number);
      add_pins(best, entry, conclusions);
    }
    conclusions.add(std::move(entry));
    if (other.is_used()) {
      add_second_cable(other, conclusions);
    }
  }

 private:
  void add_second_cable(const UartUse& uart, Conclusions& conclusions) {
    Entry entry{"parts",
                fmt::format("uart{}", uart.number),
                {{"type", "serial"}},
                fmt::format("Set up: UART{} is on too.", uart.number)};
    // Out of reset the receiver has a pin, which is no sign of a second cable.
    if (uart.tx != 0 || uart.has_chosen_rx) {
      add_pins(uart, entry, conclusions);
    }
    if (!entry.has("tx") && !entry.has("rx")) {
      conclusions.doubt(fmt::format("UART{} is also on, but has no pin of its own.", uart.number));
      return;
    }
    for (const char* key : {"tx", "rx"}) {
      if (!entry.has(key)) {
        entry.values.emplace_back(key, "none");
      }
    }
    entry.values.emplace_back("break_resets", "false");
    conclusions.add(std::move(entry));
  }

  void on_sending(UartUse& uart) {
    if (std::has_single_bit(++uart.characters)) {
      read_set_up(uart);
    }
  }

  void read_set_up(UartUse& uart) {
    if (!uart.model->is_on()) {
      return;
    }
    uart.tx = pins_of(uart.model->transmit_output());
    if (uart.model->is_receiving()) {
      uart.rx = pin_of(uart.model->receive_input());
      uart.has_chosen_rx = trial_.peek("U{}RXR", std::to_string(uart.number)) != 0;
    }
  }

  void add_pins(const UartUse& uart, Entry& entry, Conclusions& conclusions) {
    if (const PinSet free = uart.tx & ~conclusions.taken(); free != 0) {
      const Pin tx =
          usual_or_only(free, usual_pin("serial", "tx")).value_or(std::countr_zero(free));
      entry.values.emplace_back("tx", conclusions.take(tx));
      entry.evidence += fmt::format(" Its TX is mapped to {}.", name_of(tx));
    }
    const PinWatcher& pins = trial_.pins;
    if (!uart.rx || contains(conclusions.taken() | pins.low() | pins.high(), *uart.rx)) {
      return;
    }
    if (trial_.is_analog(*uart.rx)) {
      conclusions.doubt(
          fmt::format("UART{} receives on {}, but that pin is analog, so nothing can arrive.",
                      uart.number, name_of(*uart.rx)));
    } else if (uart.has_chosen_rx || !contains(pins.pulled_down(), *uart.rx)) {
      entry.values.emplace_back("rx", conclusions.take(uart.rx));
      entry.evidence += fmt::format(" It receives on {}.", name_of(*uart.rx));
    }
  }

  Trial& trial_;
  std::array<UartUse, 2> uarts_;
};

}  // namespace

std::unique_ptr<Recogniser> serial_recogniser(Trial& trial) {
  return std::make_unique<SerialRecogniser>(trial);
}

}  // namespace bigboard::discovery
