#include "sim/probes/monitors/i2c_monitor.hpp"

#include <algorithm>
#include <fmt/format.h>

#include "peripherals/devices/i2c/i2c_device.hpp"
#include "sim/board/simulation/board.hpp"

namespace bigboard {
namespace {

using devices::I2cDevice;
using devices::I2cPart;

constexpr FindingKind wrong_i2c_address{
    "i2c-no-answer", Severity::warning,
    "Check the address, in the program and in the wiring file."};
// Only a note, because the real board may have a part that the wiring does not mention.
constexpr FindingKind empty_i2c_bus{
    "i2c-no-answer", Severity::note,
    "If your board has a part on this bus, add it to a wiring file, or try --board auto."};
constexpr FindingKind i2c_pin_analog{
    "i2c-pins", Severity::warning,
    "Clear the bits of both I2C pins in ANSELB: pins that can be analog start that way."};

bool is_same_bus(const I2cDecoder& one, const I2cDecoder& other) {
  return &one.scl() == &other.scl() && &one.sda() == &other.sda();
}

/// Says who would have answered, and whether the program seems to have shifted the address wrongly.
Diagnosis diagnose_silence(const Board& board, const I2cDecoder& bus, std::uint8_t byte) {
  const unsigned address = byte >> 1U;
  std::string cure(wrong_i2c_address.cure);
  std::vector<std::string> listeners;
  for (I2cDevice* device : board.all<I2cDevice>()) {
    const I2cDecoder& own = device->bus();
    const unsigned right = device->address();
    if (!is_same_bus(own, bus)) {
      listeners.push_back(fmt::format("{} at {:#04x} on other pins (SCL on {}, SDA on {})",
                                      device->title(), right, own.scl().name(), own.sda().name()));
      continue;
    }
    listeners.push_back(fmt::format("{} at {:#04x}", device->title(), right));
    if (address == right >> 1U || address == (right << 1U & 0x7FU)) {
      cure = fmt::format(
          "Shift the address left exactly once: send {:#04x} to write, and {:#04x} to read.",
          right << 1U, right << 1U | 1U);
    }
  }
  return {fmt::format("nobody answered the I2C address {:#04x} (SCL on {}, SDA on {}); {}", address,
                      bus.scl().name(), bus.sda().name(),
                      listeners.empty()
                          ? "the wiring has no I2C device"
                          : fmt::format("the wiring has {}", fmt::join(listeners, ", and "))),
          listeners.empty() ? std::string(empty_i2c_bus.cure) : cure};
}

void watch_addresses(Simulation& simulation, I2cDecoder& bus) {
  const bool has_parts = !simulation.board().all<I2cPart>().empty();
  bus.byte_seen.listen([&simulation, &bus, has_parts](const I2cByte& byte) {
    if (byte.is_address && !byte.is_acknowledged) {
      simulation.diagnostics().report(
          has_parts ? wrong_i2c_address : empty_i2c_bus, byte.value >> 1U,
          [&] { return diagnose_silence(simulation.board(), bus, byte.value); });
    }
  });
}

void watch_analog_pins(Simulation& simulation, pic32::I2c& unit) {
  for (const Net* net : {&unit.bus().scl(), &unit.bus().sda()}) {
    const pic32::Pin& pin = simulation.board().chip.fabric.pins.at(net->name());
    unit.bus().started.listen([&simulation, &unit, &pin, net] {
      if (pin.is_analog()) {
        simulation.diagnostics().report(i2c_pin_analog, unit.number(), [&] {
          return fmt::format(
              "I2C{} uses {} while it is analog; that works here, but a real chip may read it as 0",
              unit.number(), net->name());
        });
      }
    });
  }
}

}  // namespace

void watch_i2c(Simulation& simulation) {
  std::vector<const I2cDecoder*> watched;
  const auto is_watched = [&watched](const I2cDecoder& bus) {
    return std::ranges::any_of(watched,
                               [&](const I2cDecoder* at) { return is_same_bus(*at, bus); });
  };
  // A part's view of the bus also shows a master that the program makes with its ports.
  for (I2cPart* part : simulation.board().all<I2cPart>()) {
    if (!is_watched(part->bus())) {
      watch_addresses(simulation, part->bus());
      watched.push_back(&part->bus());
    }
  }
  for (pic32::I2c* unit : {&simulation.board().chip.i2c_1, &simulation.board().chip.i2c_2}) {
    if (is_watched(unit->bus())) {
      watch_analog_pins(simulation, *unit);
    } else {
      watch_addresses(simulation, unit->bus());
    }
  }
}

}  // namespace bigboard
