#include "sim/board/simulation/input.hpp"

#include "sim/base/io/error.hpp"
#include "sim/board/wiring/controls.hpp"
#include "sim/board/wiring/lookup.hpp"
#include "sim/board/wiring/setting_text.hpp"

namespace bigboard::input {
namespace {

const devices::SettingSpec& spec_of(const Wiring& wiring, const Control& setting) {
  return wiring.parts[setting.part].type->settings[setting.index];
}

Signal parse_level_or_voltage(std::string_view value) {
  const std::string word = lower_case(trim(value));
  if (word == "high" || word == "1" || word == "low" || word == "0") {
    return Signal::level(word == "high" || word == "1", Strength::series);
  }
  if (word == "open") {
    return {};
  }
  if (!word.ends_with('v')) {
    throw UserError("'{}' is not high, low, open or a voltage such as 1.2V", value);
  }
  return Signal::voltage(std::clamp(parse_volts(value), -10.0, 10.0), Strength::series);
}

}  // namespace

const Part& require_cable(const Wiring& wiring) {
  const Part* cable = wiring.cable();
  if (cable == nullptr) {
    throw UserError("the serial cable is unplugged in this wiring");
  }
  return *cable;
}

std::size_t find_cable(const Wiring& wiring, std::string_view name) {
  const std::size_t first = &require_cable(wiring) - wiring.parts.data();
  std::vector<std::string> names;
  for (std::size_t at = first; at < wiring.parts.size(); ++at) {
    const Part& part = wiring.parts[at];
    if (part.type == wiring.parts[first].type) {
      if (name.empty() || equal_ignoring_case(part.name, trim(name))) {
        return at;
      }
      names.push_back(part.name);
    }
  }
  throw UserError("the wiring has no serial cable '{}'; {}", name, suggest(name, names));
}

Press press(const Wiring& wiring, std::string_view name, bool down) {
  const std::vector<Control> buttons = buttons_of(wiring);
  if (const auto index = index_of_name(buttons, name)) {
    return {buttons[*index].part, buttons[*index].index, down};
  }
  if (equal_ignoring_case(trim(name), "break")) {
    require_cable(wiring);
  }
  throw UserError("the board has no key or button '{}'; {}", name,
                  suggest(name, names_of(buttons)));
}

Adjust adjust(const Wiring& wiring, std::string_view name, std::optional<double> value) {
  const std::vector<Control> settings = adjustable_settings_of(wiring);
  const auto index = index_of_name(settings, name);
  if (!index) {
    throw UserError("the board has no potentiometer or setting '{}'", name);
  }
  const Control& setting = settings[*index];
  check_setting(spec_of(wiring, setting), value);
  return {setting.part, setting.index, value};
}

Send send(const Wiring& wiring, std::string_view bytes) {
  require_cable(wiring);
  return {std::string(bytes)};
}

Input set(const Wiring& wiring, std::string_view name, std::string_view value) {
  const std::vector<Control> settings = adjustable_settings_of(wiring);
  if (const auto index = index_of_name(settings, name)) {
    const Control& setting = settings[*index];
    return Adjust{setting.part, setting.index, parse_setting(spec_of(wiring, setting), value)};
  }
  if (const auto index = index_of_name(wiring.nets(), name)) {
    return Hold{*index, parse_level_or_voltage(value)};
  }
  std::vector<std::string> names = names_of(settings);
  for (const NamedNet& net : wiring.nets()) {
    if (net.takes_pins) {
      names.push_back(net.name);
    }
  }
  throw UserError("the board has no pin, potentiometer or setting '{}'; {}", name,
                  suggest(name, names));
}

}  // namespace bigboard::input
