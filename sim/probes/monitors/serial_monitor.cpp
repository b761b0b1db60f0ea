#include "sim/probes/monitors/serial_monitor.hpp"

#include <cmath>

#include "sim/board/simulation/board.hpp"

namespace bigboard {
namespace {

// This is only a note, because many programs print before they map the pin and lose nothing that
// matters.
constexpr FindingKind serial_unheard{
    "serial-unheard", Severity::note,
    "Map the UART's TX to the cable's pin before the program prints."};
constexpr FindingKind serial_elsewhere{
    "serial-unheard", Severity::note,
    "Map the UART's TX to the cable's pin. If your board is wired differently, try --board auto, "
    "or let `bigboard wiring` write a wiring file."};
// This is also only a note, because the pin may have another use.
constexpr FindingKind serial_unreadable{
    "serial-unheard", Severity::note,
    "If the program makes serial data by itself, give the cable its baud rate with --board, and "
    "send 8N1 with even bits. If the pin has another use, unplug the cable with `serial: none`."};
constexpr FindingKind serial_input_lost{
    "serial-input-lost", Severity::warning,
    "Send once the program has set up its UART. If its RX is on another pin, try --board auto, or "
    "let `bigboard wiring` write a wiring file."};
constexpr FindingKind baud_mismatch{"baud-mismatch", Severity::warning,
                                    "Set both ends to the same baud rate."};

constexpr FindingKind uart_overrun{
    "uart-overrun", Severity::warning,
    "Read the receiver more often, or from an interrupt or DMA, and clear OERR to restart it."};

/// With a larger error in the baud rate, a receiver's sample misses the stop bit.
constexpr double baud_tolerance = 0.04;

}  // namespace

SerialMonitor::SerialMonitor(Simulation& simulation)
    : simulation_(simulation), cables_(simulation.board().all<Cable>()) {
  Board& board = simulation.board();
  board.chip.uart_1.overran.listen([&, this] { on_overrun(board.chip.uart_1, 1); });
  board.chip.uart_2.overran.listen([&, this] { on_overrun(board.chip.uart_2, 2); });
  if (cables_.empty()) {
    return;
  }
  board.chip.uart_1.sending.listen([&, this](auto) { on_board_sends(board.chip.uart_1, 1); });
  board.chip.uart_2.sending.listen([&, this](auto) { on_board_sends(board.chip.uart_2, 2); });
  for (Cable* cable : cables_) {
    cable->sending.listen([this, cable](auto) { on_cable_sends(*cable); });
    devices::SoftwareSerialReceiver& receiver = cable->software_receiver;
    receiver.heard_other_baud.listen(
        [this, cable](unsigned baud) { on_software_baud(*cable, baud); });
    receiver.left_out.listen([this, cable] { on_left_out(*cable); });
  }
}

void SerialMonitor::on_software_baud(const Cable& cable, unsigned baud) {
  const unsigned other = cable.baud().value_or(0);
  simulation_.diagnostics().report_at(std::nullopt, baud_mismatch, other, [&] {
    return fmt::format("the program sends text at about {} baud, and the other end listens at {}",
                       baud, other);
  });
}

void SerialMonitor::on_left_out(const Cable& cable) {
  simulation_.diagnostics().report_at(std::nullopt, serial_unreadable, 0, [&] {
    return fmt::format(
        "{} has pulses from no UART, which the serial cable could not read as characters",
        cable.from_board().name());
  });
}

void SerialMonitor::on_board_sends(const pic32::Uart& uart, unsigned number) {
  const std::vector<pic32::Pin*>& pins = uart.transmit_output().pins();
  for (const Cable* cable : cables_) {
    if (uart.transmit_output().reaches(cable->from_board())) {
      check_baud(*cable, uart, number);
      return;
    }
  }
  const std::string& listened_to = simulation_.wiring().cable()->pin("tx").net;
  simulation_.diagnostics().report_at(
      std::nullopt, pins.empty() ? serial_unheard : serial_elsewhere, number, [&] {
        return fmt::format("UART{} sent characters on {}, and the serial cable listens on {}",
                           number, pins.empty() ? "no pin" : pins.front()->net().name(),
                           listened_to.empty() ? "none" : listened_to);
      });
}

void SerialMonitor::on_cable_sends(const Cable& cable) {
  pic32::Chip& chip = simulation_.board().chip;
  // A program that sends without a UART may well receive without one.
  if (cable.software_receiver.heard_baud()) {
    return;
  }
  std::string why = "no UART was receiving yet";
  for (const unsigned number : {1, 2}) {
    const pic32::Uart& uart = number == 1 ? chip.uart_1 : chip.uart_2;
    pic32::Pin* pin = uart.receive_input().pin();
    if (!uart.is_receiving() || pin == nullptr) {
      continue;
    }
    if (&pin->net() != &cable.to_board()) {
      why = fmt::format("UART{} receives on {}, and the cable is on {}", number, pin->net().name(),
                        cable.to_board().name());
    } else if (pin->is_analog()) {
      why = fmt::format("{} is left analog: clear its ANSEL bit", pin->net().name());
    } else if (pin->net().signal().strength == Strength::output) {
      why = fmt::format("the chip drives {} as an output", pin->net().name());
    } else {
      check_baud(cable, uart, number);
      return;
    }
  }
  simulation_.diagnostics().report_at(std::nullopt, serial_input_lost, 0, [&] {
    return "characters sent to the board were lost: " + why;
  });
}

void SerialMonitor::on_overrun(const pic32::Uart& uart, unsigned number) {
  // The course's set-up turns UART2 on even if its pin is used as a port output. What the receiver
  // reads then does not matter.
  pic32::Pin* pin = uart.receive_input().pin();
  if (pin != nullptr && pin->is_port_output()) {
    return;
  }
  simulation_.diagnostics().report_at(std::nullopt, uart_overrun, number, [&] {
    return fmt::format(
        "UART{} overran: a ninth character came with 8 unread, and it has stopped receiving",
        number);
  });
}

void SerialMonitor::check_baud(const Cable& cable, const pic32::Uart& uart, unsigned number) {
  const std::optional<unsigned> other = cable.baud();
  const double baud =
      static_cast<double>(simulation_.timeline().sysclk_hz()) / uart.format().bit_cycles;
  if (other && !uart.awaits_baud_rate() && std::abs(baud / *other - 1) > baud_tolerance) {
    simulation_.diagnostics().report_at(std::nullopt, baud_mismatch, *other, [&] {
      return fmt::format("UART{} runs at {:.0f} baud and the other end at {}, so both read garbage",
                         number, baud, *other);
    });
  }
}

}  // namespace bigboard
