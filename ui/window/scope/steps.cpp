#include "ui/window/scope/steps.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <fmt/core.h>

#include "sim/base/io/text.hpp"

namespace bigboard::scope {
namespace {

double value_of_click(int click) {
  constexpr std::array<double, 3> mantissas{1, 2, 5};
  const int decade = static_cast<int>(std::floor(click / 3.0));
  const double mantissa = mantissas[click - 3 * decade];
  return decade < 0 ? mantissa / std::pow(10, -decade) : mantissa * std::pow(10, decade);
}

int click_of(double value) {
  int click = 3 * static_cast<int>(std::floor(std::log10(value)));
  while (value_of_click(click) < value * (1 - 1e-9)) {
    ++click;
  }
  return click;
}

}  // namespace

double round_up_125(double value) { return value_of_click(click_of(value)); }

double turn_125(double value, int clicks) { return value_of_click(click_of(value) + clicks); }

std::string with_prefix(double value, std::string_view unit, int digits) {
  constexpr std::array<std::string_view, 8> prefixes{"n", "µ", "m", "", "k", "M", "G", "T"};
  constexpr int no_prefix = 3;
  int thousands = 0;
  if (std::abs(value) < 1e-11) {
    value = 0;
  } else if (std::isfinite(value)) {
    const double last_digit = std::pow(10, std::floor(std::log10(std::abs(value))) + 1 - digits);
    value = std::round(value / last_digit) * last_digit;
    thousands = static_cast<int>(std::floor(std::log10(std::abs(value)) / 3 + 1e-12));
    thousands = std::clamp<int>(thousands, -no_prefix, prefixes.size() - 1 - no_prefix);
  }
  return std::string(trim(fmt::format("{:.{}g} {}{}", value / std::pow(1000, thousands),
                                      std::max(digits, 3), prefixes[thousands + no_prefix], unit)));
}

std::string plain_number(double value, int digits) {
  const double size = std::abs(value);
  return size >= std::pow(10, digits - 1) && size < 1e10
             ? fmt::format("{:.0f}", value)
             : fmt::format("{:.{}g}", size < 1e-11 ? 0 : value, digits);
}

}  // namespace bigboard::scope
