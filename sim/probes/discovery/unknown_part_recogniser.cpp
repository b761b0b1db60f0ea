#include "sim/board/simulation/board.hpp"
#include "sim/probes/discovery/recogniser.hpp"

namespace bigboard::discovery {
namespace {

/// A longer low pulse is more likely to be an LED than a select or a bit.
constexpr std::chrono::milliseconds longest_data_pulse{1};

/// Says where the program talks to something that no other recogniser knows, or did not get to.
class UnknownPartRecogniser : public Recogniser {
 public:
  explicit UnknownPartRecogniser(Trial& trial)
      : trial_(trial), finder_(trial.spi, [](const SpiFrame&) { return true; }) {
    trial.pins.rose.listen([this](Pin pin) {
      const PinWatcher::Pulses& pulses = trial_.pins.pulses(pin);
      short_pulses_[pin] += pulses.last_rise - pulses.last_fall < longest_data_pulse ? 1 : 0;
    });
    trial.simulation.processor().exception_entered.listen(
        [this](const ExceptionEntry&) { has_exception_ = true; });
    trial.simulation.diagnostics().first_seen.listen([this](const Finding& finding) {
      has_exception_ |= finding.kind->severity == Severity::error;
    });
  }

  void conclude(Conclusions& conclusions) override {
    if (has_exception_) {
      conclusions.doubt(
          "The program took an exception or crashed during the search, so some parts may be "
          "missing.");
    }
    for (const SpiBus& bus : trial_.spi.buses()) {
      if (bus.words != 0) {
        conclude_on(bus, conclusions);
      }
    }
    conclude_on_pulses(conclusions);
    if (const PinSet pins = trial_.captured_pins() & ~conclusions.taken() & ~trial_.pins.driven();
        pins != 0) {
      conclusions.doubt(fmt::format(
          "Input capture times a signal on {}. Describe it under `sources`.", names_of(pins)));
    }
  }

 private:
  void conclude_on_pulses(Conclusions& conclusions) const {
    constexpr std::uint64_t pulses_of_a_word = 16;
    PinSet pulsing = 0;
    for (const Pin pin :
         members_of(trial_.pins.driven() & ~conclusions.taken() & ~unknown_selects_)) {
      pulsing |=
          short_pulses_[pin] >= pulses_of_a_word && trial_.is_port_output(pin) ? only(pin) : 0;
    }
    if (pulsing != 0) {
      conclusions.doubt(
          fmt::format("The program makes short pulses on {} by writing to the port. If that is SPI "
                      "or serial data, wire the device by hand.",
                      names_of(pulsing)));
    }
  }

  void conclude_on(const SpiBus& bus, Conclusions& conclusions) {
    const std::string sent = fmt::format("SPI{} sent {}", bus.number, counted(bus.words, "word"));
    if (!bus.data) {
      conclusions.doubt(fmt::format("{}, but SDO{} is mapped to no pin.", sent, bus.number));
      return;
    }
    // On a bus with known devices, any slow output is low around some of their words.
    const bool has_known_device = contains(conclusions.taken(), bus.clock);
    for (const SelectFinder::Select& select : finder_.selects(conclusions.selects())) {
      if (select.bus == &bus && !contains(conclusions.taken(), select.pin) &&
          (!has_known_device ||
           select.time_low / std::int64_t(select.frames) < longest_data_pulse)) {
        conclusions.doubt(
            fmt::format("{} looks like a chip select on SPI{}, but the words fit no device that "
                        "the search knows.",
                        name_of(select.pin), bus.number));
        // The pin is not taken: it may belong to a part of the Big Board whose set-up was cut
        // short.
        unknown_selects_ |= only(select.pin);
        return;
      }
    }
    if (!has_known_device) {
      conclusions.doubt(sent + ", but no output behaves as a chip select.");
    }
  }

  Trial& trial_;
  SelectFinder finder_;
  PinSet unknown_selects_ = 0;
  PerPin<std::uint64_t> short_pulses_{};
  bool has_exception_ = false;
};

}  // namespace

std::unique_ptr<Recogniser> unknown_part_recogniser(Trial& trial) {
  return std::make_unique<UnknownPartRecogniser>(trial);
}

}  // namespace bigboard::discovery
