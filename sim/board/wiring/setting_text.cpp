#include "sim/board/wiring/setting_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "peripherals/core/signal.hpp"
#include "sim/base/io/error.hpp"
#include "sim/base/io/quantity.hpp"
#include "sim/base/io/text.hpp"

namespace bigboard {
namespace {

using devices::SettingSpec;
using Kind = SettingSpec::Kind;

double parse_boolean_setting(std::string_view text) {
  const std::string word = lower_case(trim(text));
  if (word == "true" || word == "yes" || word == "on") {
    return 1;
  }
  if (word != "false" && word != "no" && word != "off") {
    throw UserError("'{}' is neither true nor false", text);
  }
  return 0;
}

double parse_choice(const SettingSpec& spec, std::string_view text) {
  const auto found = std::ranges::find_if(
      spec.choices, [&](const std::string& word) { return equal_ignoring_case(word, trim(text)); });
  if (found == spec.choices.end()) {
    std::vector<std::string> words = spec.choices;
    if (!spec.word_for_none.empty()) {
      words.push_back(spec.word_for_none);
    }
    throw UserError("unknown {} '{}'; {}", spec.key, text, suggest(text, words));
  }
  return found - spec.choices.begin();
}

/// Data sheets give addresses in hexadecimal, so "0x68" is a number too.
double parse_decimal_or_hex(std::string_view text) {
  const std::string word = lower_case(trim(text));
  if (word.starts_with("0x")) {
    std::uint32_t value = 0;
    const char* last = word.data() + word.size();
    const auto [end, error] = std::from_chars(word.data() + 2, last, value, 16);
    if (error == std::errc() && end == last) {
      return value;
    }
  }
  return parse_number(text);
}

/// Returns the text without `unit` at its end, in either letter case.
std::string_view without_unit(std::string_view text, std::string_view unit) {
  text = trim(text);
  const bool has_unit = text.size() > unit.size() &&
                        equal_ignoring_case(text.substr(text.size() - unit.size()), unit);
  return has_unit ? trim(text.substr(0, text.size() - unit.size())) : text;
}

double parse_in_own_unit(const SettingSpec& spec, std::string_view text) {
  const std::string_view number = without_unit(text, spec.unit);
  try {
    return parse_number(spec.unit == "deg" ? without_unit(number, "\u00B0") : number);
  } catch (const UserError&) {
    if (spec.unit.empty() || text.find(',') != std::string_view::npos) {
      throw;
    }
    throw UserError("'{}' is not a number of {}", text, spec.unit);
  }
}

/// In rising order. A capital M is mega, and a small one is milli.
constexpr std::array<std::pair<std::string_view, double>, 10> si_prefixes{{{"p", 1e-12},
                                                                           {"n", 1e-9},
                                                                           {"\u00B5", 1e-6},
                                                                           {"\u03BC", 1e-6},
                                                                           {"u", 1e-6},
                                                                           {"m", 1e-3},
                                                                           {"", 1},
                                                                           {"K", 1e3},
                                                                           {"k", 1e3},
                                                                           {"M", 1e6}}};

double parse_with_prefix(std::string_view text, std::initializer_list<std::string_view> units,
                         std::string_view example) {
  std::string_view rest = text;
  for (const std::string_view unit : units) {
    rest = without_unit(rest, unit);
  }
  double scale = 1;
  for (const auto& [prefix, factor] : si_prefixes) {
    if (!prefix.empty() && rest.ends_with(prefix)) {
      rest.remove_suffix(prefix.size());
      scale = factor;
      break;
    }
  }
  try {
    return parse_number(rest) * scale;
  } catch (const UserError&) {
    throw UserError("'{}' is not {}", text, example);
  }
}

std::string format_with_prefix(double value, std::string_view unit) {
  auto best = si_prefixes.front();
  for (const auto& prefix : si_prefixes) {
    best = value >= 0.9999 * prefix.second ? prefix : best;
  }
  return fmt::format("{:.4g} {}{}", value / best.second, best.first, unit);
}

double parse_by_kind(const SettingSpec& spec, std::string_view text) {
  switch (spec.kind) {
  case Kind::boolean: return parse_boolean_setting(text);
  case Kind::choice: return parse_choice(spec, text);
  case Kind::integer:
  case Kind::address: return parse_decimal_or_hex(text);
  case Kind::number: return parse_in_own_unit(spec, text);
  case Kind::share: return parse_share(text);
  case Kind::share_of_supply:
    return lower_case(trim(text)).ends_with('v') ? parse_volts(text) / supply_volts
                                                 : parse_share(text);
  case Kind::volts: return parse_volts(text);
  case Kind::hertz: return parse_hertz(text);
  case Kind::time: return to_seconds(parse_time(text));
  case Kind::ohms:
    return parse_with_prefix(text, {"ohms", "ohm", "\u03A9", "\u2126"},
                             "a resistance, such as 330, 4.7k or 1M");
  case Kind::farads: return parse_with_prefix(text, {"F"}, "a capacitance, such as 10nF or 2.2uF");
  case Kind::sound:
  case Kind::motion:
  case Kind::carrier: break;
  }
  throw UserError("only a wiring file can give {}", spec.key);
}

/// `text` is the value as the user wrote it.
void check_range(const SettingSpec& spec, double value, std::string_view text) {
  const bool is_whole = spec.kind == Kind::boolean || spec.kind == Kind::choice ||
                        spec.kind == Kind::integer || spec.kind == Kind::address;
  const double most = spec.kind == Kind::choice ? spec.choices.size() - 1 : spec.most;
  const bool is_in_range = value >= spec.least && value <= most;
  if (is_whole && (!is_in_range || value != std::floor(value))) {
    const SettingSpec shown{.kind = spec.kind == Kind::address ? Kind::address : Kind::integer};
    throw UserError("'{}' is not a whole number from {} to {}", text,
                    format_setting(shown, spec.least), format_setting(shown, most));
  }
  if (!is_in_range) {
    throw UserError("'{}' is out of range: {} lies between {} and {}", text, spec.key,
                    format_setting(spec, spec.least), format_setting(spec, most));
  }
}

}  // namespace

std::optional<double> parse_setting(const SettingSpec& spec, std::string_view text) {
  if (!spec.word_for_none.empty() && equal_ignoring_case(trim(text), spec.word_for_none)) {
    return std::nullopt;
  }
  const double value = parse_by_kind(spec, text);
  check_range(spec, value, text);
  return value;
}

void check_setting(const SettingSpec& spec, std::optional<double> value) {
  if (value) {
    check_range(spec, *value, fmt::format("{}", *value));
  } else if (spec.word_for_none.empty()) {
    throw UserError("{} needs a value", spec.key);
  }
}

std::string format_setting(const SettingSpec& spec, double value) {
  switch (spec.kind) {
  case Kind::boolean: return value != 0 ? "true" : "false";
  case Kind::choice: return spec.choices.at(static_cast<std::size_t>(value));
  case Kind::integer: return fmt::format("{:.0f}", value);
  case Kind::share:
  case Kind::share_of_supply: return fmt::format("{:.3g}%", 100 * value);
  case Kind::volts: return fmt::format("{:.4g} V", value);
  case Kind::hertz:
    return value >= 1e6 ? fmt::format("{:g} MHz", value / 1e6) : fmt::format("{:g} Hz", value);
  case Kind::time: return format_time(from_seconds(value));
  case Kind::ohms: return format_with_prefix(value, "ohm");
  case Kind::farads: return format_with_prefix(value, "F");
  case Kind::address: return fmt::format("{:#04x}", static_cast<unsigned>(value));
  case Kind::number:
  case Kind::sound:
  case Kind::motion:
  case Kind::carrier: break;
  }
  return fmt::format("{:g}{}{}", value, spec.unit.empty() ? "" : " ", spec.unit);
}

}  // namespace bigboard
