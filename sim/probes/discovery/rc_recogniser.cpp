#include "sim/board/simulation/board.hpp"
#include "sim/probes/discovery/recogniser.hpp"

namespace bigboard::discovery {
namespace {

/// Knows a capacitance meter: the program empties a capacitor through a comparator's input, lets
/// go, and times the comparator's output.
class RcRecogniser : public Recogniser {
 public:
  explicit RcRecogniser(Trial& trial) : trial_(trial) {
    trial.pins.rose.listen(
        [this](Pin pin) { released_ |= contains(trial_.pins.high(), pin) ? 0 : only(pin); });
  }

  void sample() override {
    for (unsigned index = 0; index < plus_inputs.size(); ++index) {
      const std::uint32_t control = trial_.peek("CM{}CON", std::to_string(index + 1));
      was_on_[index] |=
          pic32::sfr::CM1CON::ON.of(control) != 0 && pic32::sfr::CM1CON::CREF.of(control) == 0;
    }
  }

  void conclude(Conclusions& conclusions) override {
    for (unsigned index = 0; index < plus_inputs.size(); ++index) {
      const Pin pin = pin_named(plus_inputs[index]).value_or(0);
      if (was_on_[index] && contains(released_ & ~conclusions.taken(), pin)) {
        add_network(index + 1, pin, conclusions);
        add_wire(index + 1, conclusions);
      }
    }
  }

 private:
  static constexpr std::array plus_inputs{"RB3", "RB1", "RB15"};

  static void add_network(unsigned comparator, Pin pin, Conclusions& conclusions) {
    conclusions.add({"parts",
                     conclusions.unused_name("rc"),
                     {{"type", "rc"}, {"pin", conclusions.take(pin)}},
                     fmt::format("Seen in use: the program drove {} low and let go of it, and "
                                 "comparator {} watched it.",
                                 name_of(pin), comparator)});
    conclusions.doubt(fmt::format(
        "The `resistance` and `capacitance` on {} are unknown. Give those of your circuit.",
        name_of(pin)));
  }

  void add_wire(unsigned comparator, Conclusions& conclusions) const {
    pic32::Pins& pins = trial_.simulation.board().chip.fabric.pins;
    const std::vector<Pin> outputs =
        members_of(pins_of(pins.output(fmt::format("C{}OUT", comparator))));
    const std::vector<Pin> inputs = members_of(trial_.captured_pins() & ~conclusions.taken());
    if (outputs.size() == 1 && inputs.size() == 1 && outputs != inputs) {
      conclusions.add({"parts",
                       conclusions.unused_name("jumper"),
                       {{"type", "wire"},
                        {"from", conclusions.take(outputs[0])},
                        {"to", conclusions.take(inputs[0])}},
                       fmt::format("Set up: the comparator's output is on {}, and input capture "
                                   "waits for an edge on {}.",
                                   name_of(outputs[0]), name_of(inputs[0]))});
    }
  }

  Trial& trial_;
  /// The pins that went from a low output to an input.
  PinSet released_ = 0;
  std::array<bool, 3> was_on_{};
};

}  // namespace

std::unique_ptr<Recogniser> rc_recogniser(Trial& trial) {
  return std::make_unique<RcRecogniser>(trial);
}

}  // namespace bigboard::discovery
