#pragma once

#include <fmt/format.h>
#include <memory>

#include "sim/probes/discovery/conclusions.hpp"
#include "sim/probes/discovery/spi_watcher.hpp"

namespace bigboard::discovery {

/// One run of the program on one guess at the wiring, with the watchers that recognisers share.
struct Trial {
  Trial(const Image& image, const Wiring& wiring) : simulation(image, wiring) {}

  /// The value of a register. A "{}" in the name stands for `number`.
  [[nodiscard]] std::uint32_t peek(std::string_view name, std::string_view number = "");
  /// Whether the port drives one of the chip's pins at present, and not a peripheral.
  [[nodiscard]] bool is_port_output(Pin pin);
  [[nodiscard]] bool is_analog(Pin pin);
  /// The pins that can raise an interrupt at present, as INTx or by change notice.
  [[nodiscard]] PinSet interrupt_pins();

  /// The pins that input capture has timed, as far as sample() has seen.
  [[nodiscard]] PinSet captured_pins() const { return captured_; }
  /// Looks at the registers that no hook reports on. Call it every few milliseconds.
  void sample();

  Simulation simulation;
  PinWatcher pins{simulation};
  SpiWatcher spi{simulation, pins};

 private:
  PinSet captured_ = 0;
};

/// Knows one kind of part by what a program does with it. To add one, write x_recogniser.cpp with
/// the function x_recogniser(), and add a row to recognisers.def. Its constructor attaches any
/// listeners that it needs.
class Recogniser {
 public:
  virtual ~Recogniser() = default;

  /// Called every few milliseconds of the trial, to look at registers.
  virtual void sample() {}
  /// Called once, after the trial. It must leave alone the pins that are taken, except to share a
  /// bus.
  virtual void conclude(Conclusions& conclusions) = 0;
};

#define RECOGNISER(name) std::unique_ptr<Recogniser> name##_recogniser(Trial& trial);
#include "sim/probes/discovery/recognisers.def"
#undef RECOGNISER

}  // namespace bigboard::discovery
