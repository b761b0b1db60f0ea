#include "sim/probes/monitors/traffic.hpp"

#include <set>

#include "peripherals/devices/i2c/i2c_device.hpp"
#include "sim/board/simulation/board.hpp"

namespace bigboard {

Traffic::Traffic(Simulation& simulation) {
  pic32::Chip& chip = simulation.board().chip;
  for (pic32::Spi* spi : {&chip.spi_1, &chip.spi_2}) {
    spi->word_started.listen([this](const pic32::SpiWord& word) {
      spi_word({word.start, word.end, word.value, word.bits});
    });
  }
  chip.interrupts.flag_raised.listen([this, &chip](pic32::Irq irq) {
    if ((chip.interrupts.enables() & pic32::bit_of(irq)) != 0) {
      interrupt_requested(pic32::info_of(irq).vector);
    }
  });

  std::set<const Net*> i2c_buses;
  for (devices::I2cPart* part : simulation.board().all<devices::I2cPart>()) {
    I2cDecoder& bus = part->bus();
    if (i2c_buses.insert(&bus.sda()).second) {
      bus.byte_seen.listen([this, &bus](const I2cByte& byte) { i2c_byte(bus.sda(), byte); });
      bus.started.listen([this, &bus] { i2c_condition(bus.sda(), true); });
      bus.stopped.listen([this, &bus] { i2c_condition(bus.sda(), false); });
    }
  }

  const devices::SerialCable* cable = simulation.board().cable();
  if (cable == nullptr) {
    return;
  }
  const auto word_of = [cable, &simulation](std::uint16_t character) -> Word {
    const Signal frame = cable->format().frame(simulation.timeline().now(), character);
    return {frame.start, frame.end(), character, 8};
  };
  chip.uart_2.sending.listen(
      [this, word_of](std::uint16_t character) { serial_from_board(word_of(character)); });
  chip.uart_1.sending.listen([this, word_of, &chip](std::uint16_t character) {
    if (!chip.uart_2.is_on()) {
      serial_from_board(word_of(character));
    }
  });
  simulation.serial_sent.listen(
      [this, word_of](std::uint8_t byte) { serial_to_board(word_of(byte)); });
}

}  // namespace bigboard
