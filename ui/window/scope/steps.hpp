#pragma once

#include <string>
#include <string_view>

namespace bigboard::scope {

/// The least of ... 0.5, 1, 2, 5, 10 ... that is no smaller than `value`, which is positive.
double round_up_125(double value);
/// The value `clicks` further along that series, as a scope's knob goes.
double turn_125(double value, int clicks);

/// To `digits` significant figures with a prefix, and no trailing zeros: "22.7 µs", "1.5 kHz".
std::string with_prefix(double value, std::string_view unit, int digits = 4);
/// The same for a number that has no unit: "0.5", "2000". Whole numbers below 10^10 stay whole.
std::string plain_number(double value, int digits = 4);

}  // namespace bigboard::scope
