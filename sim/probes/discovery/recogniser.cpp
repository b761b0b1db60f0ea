#include "sim/probes/discovery/recogniser.hpp"

#include "sim/board/simulation/board.hpp"

namespace bigboard::discovery {

std::uint32_t Trial::peek(std::string_view name, std::string_view number) {
  return simulation.peek(pic32::register_named(name, number, simulation.chip()));
}

bool Trial::is_port_output(Pin pin) {
  const pic32::Pin* model = simulation.board().chip.fabric.pins.find(name_of(pin));
  const std::string selector = "RP" + name_of(pin).substr(1) + "R";
  const auto registers = pic32::registers_of(simulation.chip());
  const auto found = std::ranges::find(registers, selector, &RegisterInfo::name);
  return model != nullptr && model->is_port_output() &&
         (found == registers.end() || simulation.peek(*found) == 0);
}

bool Trial::is_analog(Pin pin) {
  const pic32::Pin* model = simulation.board().chip.fabric.pins.find(name_of(pin));
  return model != nullptr && model->is_analog();
}

void Trial::sample() {
  pins.sample();
  spi.sample();
  for (const unsigned number : {1, 2, 3, 4, 5}) {
    const std::string name = fmt::format("IC{}", number);
    if (pic32::sfr::IC1CON::ON.of(peek(name + "CON")) != 0) {
      const std::optional<Pin> pin = pin_of(simulation.board().chip.fabric.pins.input(name));
      captured_ |= pin ? only(*pin) : 0;
    }
  }
}

PinSet Trial::interrupt_pins() {
  using enum pic32::Irq;
  pic32::Chip& chip = simulation.board().chip;
  PinSet found = 0;
  unsigned number = 0;
  for (const pic32::Irq irq : {EXTERNAL_0, EXTERNAL_1, EXTERNAL_2, EXTERNAL_3, EXTERNAL_4}) {
    const std::optional<Pin> pin = pin_of(chip.fabric.pins.input(fmt::format("INT{}", number++)));
    if (pin && (chip.interrupts.enables() >> number_of(irq) & 1U) != 0) {
      found |= only(*pin);
    }
  }
  for (const std::string letter : {"A", "B"}) {
    if (pic32::sfr::CNCONA::ON.of(peek("CNCON{}", letter)) != 0) {
      found |= pins_of_port("R" + letter, peek("CNEN{}", letter));
    }
  }
  return found;
}

}  // namespace bigboard::discovery
