#include "peripherals/pic32/pins.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "peripherals/pic32/chip_tables.hpp"

namespace bigboard::pic32 {
namespace {

template <typename Function>
Function& find_or_add(std::deque<Function>& functions, const std::string& name) {
  const auto found = std::ranges::find(functions, name, &Function::name);
  return found != functions.end() ? *found : functions.emplace_back(name);
}

}  // namespace

Pin::Pin(std::string name, const ChipModel& chip)
    : net_(std::move(name)), has_open_drain_erratum_(chip.has_erratum(16)) {
  net_.changed.listen([this] {
    if (!readers_.empty() || loaded_) {
      pass_on_change();
    }
  });
}

[[gnu::flatten]] void Pin::pass_on_change() {
  update_readers();
  check_analog_load();
}

const Signal& Pin::digital_input() const {
  static constexpr Signal low = Signal::level(false);
  return analog_ || is_taken() ? low : net_.signal();
}

void Pin::set_taken(PinOwner owner, bool is_taken) {
  const unsigned bit = 1U << static_cast<unsigned>(owner);
  if (((owners_ & bit) != 0) != is_taken) {
    owners_ ^= bit;
    update_output();
    update_readers();
  }
}

void Pin::set_analog(bool analog) {
  analog_ = analog;
  update_readers();
  check_analog_load();
}

void Pin::select_output(OutputFunction* function) {
  if (selected_ != nullptr) {
    std::erase(selected_->pins_, this);
  }
  selected_ = function;
  if (function != nullptr) {
    function->pins_.push_back(this);
  }
  update_output();
}

void Pin::dedicate(OutputFunction& function) {
  dedicated_ = &function;
  function.pins_.push_back(this);
}

void Pin::set_open_drain(bool open_drain) {
  open_drain_ = open_drain;
  update_output();
}

void Pin::set_loaded(bool loaded) {
  if (std::exchange(loaded_, loaded) != loaded) {
    update_output();
    check_analog_load();
  }
}

bool Pin::update_unusual_output(const OutputFunction* function) {
  if (is_taken()) {
    output_.release();
    if (function != nullptr) {
      function_blocked(*function);
    }
    return false;
  }
  drive_with_errata(function != nullptr ? function->signal_ : *port_output_, function != nullptr);
  return function == nullptr;
}

void Pin::drive_with_errata(const Signal& signal, bool from_peripheral) {
  const bool goes_high = signal.rest || !signal.is_steady();
  if (goes_high && open_drain_ && from_peripheral) {
    if (has_open_drain_erratum_) {
      ignores_open_drain();
    } else if (signal.is_steady()) {
      // A Signal cannot float for only part of a word, so a serial word is driven as if the pin had
      // a pull-up.
      output_.drive({});
      return;
    }
  }
  if (goes_high && loaded_) {
    // The errata say only that the voltage is too low. The model takes the worst case, a low level.
    disturbed_by_load();
    output_.drive(Signal::level(false));
  } else {
    output_.drive(signal);
  }
}

void Pin::check_analog_load() const {
  if (loaded_ && analog_ && net_.signal().is_analog) [[unlikely]] {
    disturbed_by_load();
  }
}

void Pin::update_readers() {
  for (InputFunction* reader : readers_) {
    reader->driver_.drive(digital_input());
  }
}

void OutputFunction::tristate() {
  signal_ = {};
  holds_pins_ = true;
  for (Pin* pin : pins_) {
    pin->update_output();
  }
}

void InputFunction::select(Pin* pin) {
  if (pin_ != nullptr) {
    std::erase(pin_->readers_, this);
  }
  pin_ = pin;
  if (pin != nullptr) {
    pin->readers_.push_back(this);
  }
  driver_.drive(pin != nullptr ? pin->digital_input() : Signal{});
}

Pins::Pins(const ChipModel& chip) {
  for (const char* port : {"A", "B"}) {
    for (const Field& field : register_named("PORT{}", port, chip).fields) {
      pins_.emplace_back(std::string(field.name), chip);
    }
  }
}

Pin* Pins::find(std::string_view name) {
  const auto found =
      std::ranges::find_if(pins_, [&](Pin& pin) { return pin.net().name() == name; });
  return found != pins_.end() ? &*found : nullptr;
}

Pin& Pins::at(std::string_view name) {
  Pin* pin = find(name);
  if (pin == nullptr) {
    throw std::logic_error("the chip has no pin " + std::string(name));
  }
  return *pin;
}

void Pins::assign(PinOwner owner, std::span<const std::string_view> names) {
  for (Pin& pin : pins_) {
    pin.set_taken(owner, std::ranges::count(names, pin.net().name()) != 0);
  }
}

InputFunction& Pins::input(const std::string& name) { return find_or_add(inputs_, name); }
OutputFunction& Pins::output(const std::string& name) { return find_or_add(outputs_, name); }

}  // namespace bigboard::pic32
