#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "peripherals/core/chip_model.hpp"
#include "peripherals/core/net.hpp"

namespace bigboard::pic32 {

class InputFunction;
class OutputFunction;

/// What can take a pin away from the port and from every peripheral. They are in falling order of
/// priority, which is the order of a pin's names in tables 3 and 4 of the data sheet (DS60001168).
enum class PinOwner {
  debugger,
  jtag,
  primary_oscillator,
  clock_output,
  secondary_oscillator,
  usb_data,
  usb_id,
  usb_power_switch,
};

/// A pin of the chip: the net outside, and the port and peripherals that connect to it inside. It
/// follows section 12.3.2 of the reference manual (DS60001120).
class Pin {
 public:
  Pin(std::string name, const ChipModel& chip);

  [[nodiscard]] Net& net() { return net_; }
  /// Returns the output of the digital input buffer, which is low while the pin is analog or taken.
  [[nodiscard]] const Signal& digital_input() const;
  [[nodiscard]] bool is_analog() const { return analog_; }
  [[nodiscard]] bool is_port_output() const { return !port_output_->is_floating(); }
  [[nodiscard]] const Signal& port_output() const { return *port_output_; }
  [[nodiscard]] const OutputFunction* selected_function() const { return selected_; }
  [[nodiscard]] bool is_taken() const { return owners_ != 0; }
  [[nodiscard]] std::optional<PinOwner> owner() const {
    return is_taken() ? std::optional(PinOwner{std::countr_zero(owners_)}) : std::nullopt;
  }
  /// Returns the peripheral's output that has priority over the port, or null if there is none.
  [[nodiscard]] const OutputFunction* active_function() const;

  /// While a pin is taken, nothing in the chip drives it, and it reads 0.
  void set_taken(PinOwner owner, bool is_taken);
  void set_analog(bool analog);
  enum class PortOutput { low, high, floating };
  /// Sets the port's signal, which drives the pin while no peripheral does.
  void set_port_output(PortOutput output) {
    port_output_ = &port_outputs[static_cast<std::size_t>(output)];
    if (!update_output() && is_port_output()) [[unlikely]] {
      port_output_blocked();
    }
  }
  void set_pull(const Signal& signal) { pull_.drive(signal); }
  /// With null, the port drives the pin.
  void select_output(OutputFunction* function);
  /// Joins a function such as SCK1, which has only this pin. It takes priority over the port, and
  /// gives way to a selected function (data sheet 11.3.2).
  void dedicate(OutputFunction& function);
  /// The port makes its own output open-drain. The pin does so for a peripheral's output,
  /// unless the part has erratum 16.
  void set_open_drain(bool open_drain);
  /// Errata 9 and 17: an I2C module loads the pin so heavily that it cannot drive high.
  void set_loaded(bool loaded);

  /// Fires when a peripheral drives the pin high, although it is set to open drain.
  Hook<> ignores_open_drain;
  /// Fires when the pin is loaded by an I2C module while it should drive high or carry an analog
  /// voltage.
  Hook<> disturbed_by_load;
  /// Fires when the port's output changes, but the pin is taken or a peripheral drives it.
  Hook<> port_output_blocked;
  /// Fires when a peripheral's output changes, but the pin is taken.
  Hook<const OutputFunction&> function_blocked;

  void serialize(Archive& archive) {
    archive(net_, port_output_, selected_, readers_, analog_, open_drain_, loaded_, owners_);
  }

 private:
  friend class InputFunction;
  friend class OutputFunction;
  static constexpr std::array port_outputs{Signal::level(false), Signal::level(true), Signal{}};

  /// Returns whether the port's output reaches the pin.
  bool update_output();
  /// The same for a pin that is taken, loaded or open-drain.
  [[gnu::noinline]] bool update_unusual_output(const OutputFunction* function);
  void drive_with_errata(const Signal& signal, bool from_peripheral);
  [[gnu::noinline]] void pass_on_change();
  void update_readers();
  void check_analog_load() const;

  Net net_;
  Net::Driver output_{net_};
  Net::Driver pull_{net_};
  const Signal* port_output_ = &port_outputs.back();
  OutputFunction* selected_ = nullptr;
  OutputFunction* dedicated_ = nullptr;
  std::vector<InputFunction*> readers_;
  bool analog_ = false;
  bool open_drain_ = false;
  const bool has_open_drain_erratum_;
  bool loaded_ = false;
  /// One bit for each PinOwner.
  unsigned owners_ = 0;
};

/// A peripheral's output, which appears on each pin that selects it.
class OutputFunction {
 public:
  explicit OutputFunction(std::string name) : name_(std::move(name)) {}

  void drive(const Signal& signal) {
    signal_ = signal;
    holds_pins_ = !signal.is_floating();
    for (Pin* pin : pins_) {
      pin->update_output();
    }
  }
  /// Gives the pins back to the port. A unit calls this when it is turned off.
  void release() { drive({}); }
  /// Makes the pins float. The port does not get them back.
  void tristate();

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const Signal& signal() const { return signal_; }
  [[nodiscard]] const std::vector<Pin*>& pins() const { return pins_; }
  [[nodiscard]] bool reaches(const Net& net) const {
    return std::ranges::any_of(pins_, [&](Pin* pin) { return &pin->net() == &net; });
  }

  void serialize(Archive& archive) { archive(signal_, holds_pins_, pins_); }

 private:
  friend class Pin;
  std::string name_;
  Signal signal_;
  /// It drives its pins or makes them float, so the port does not have them.
  bool holds_pins_ = false;
  std::vector<Pin*> pins_;
};

inline const OutputFunction* Pin::active_function() const {
  if (selected_ != nullptr && selected_->holds_pins_) {
    return selected_;
  }
  return dedicated_ != nullptr && dedicated_->holds_pins_ ? dedicated_ : nullptr;
}

inline bool Pin::update_output() {
  const OutputFunction* function = active_function();
  if (is_taken() || open_drain_ || loaded_) [[unlikely]] {
    return update_unusual_output(function);
  }
  output_.drive(function != nullptr ? function->signal_ : *port_output_);
  return function == nullptr;
}

/// A peripheral's input: a net inside the chip that follows the selected pin.
class InputFunction {
 public:
  explicit InputFunction(std::string name) : net_(std::move(name)) {}

  /// With null, the input floats.
  void select(Pin* pin);

  [[nodiscard]] const std::string& name() const { return net_.name(); }
  [[nodiscard]] Net& net() { return net_; }
  [[nodiscard]] Pin* pin() const { return pin_; }

  void serialize(Archive& archive) { archive(net_, pin_); }

 private:
  friend class Pin;
  Net net_;
  Net::Driver driver_{net_};
  Pin* pin_ = nullptr;
};

/// The pins of the 28-pin package, and the peripheral functions that can be joined to them.
/// Names are the data sheet's: "RB4", "SDO2", "U2RX".
class Pins {
 public:
  explicit Pins(const ChipModel& chip);

  /// Returns null if the package has no such pin.
  [[nodiscard]] Pin* find(std::string_view name);
  [[nodiscard]] Pin& at(std::string_view name);
  [[nodiscard]] std::deque<Pin>& all() { return pins_; }
  /// Gives `owner` exactly these pins, and frees the others that it had.
  void assign(PinOwner owner, std::span<const std::string_view> names);

  /// A function is created the first time that it is asked for. That must happen while the chip is
  /// being constructed.
  [[nodiscard]] InputFunction& input(const std::string& name);
  [[nodiscard]] OutputFunction& output(const std::string& name);

  Net mclr{"MCLR"};

  void serialize(Archive& archive) { archive(mclr, pins_, inputs_, outputs_); }

 private:
  std::deque<Pin> pins_;
  std::deque<InputFunction> inputs_;
  std::deque<OutputFunction> outputs_;
};

}  // namespace bigboard::pic32
