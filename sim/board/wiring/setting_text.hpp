#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "peripherals/devices/device_type.hpp"

// The value of a setting as a user writes it: in a wiring file, after --set, or in a scenario.
namespace bigboard {

/// For every kind that is a number. The setting's word for none gives std::nullopt. Throws
/// UserError.
std::optional<double> parse_setting(const devices::SettingSpec& spec, std::string_view text);

/// Throws UserError unless the setting can have this value.
void check_setting(const devices::SettingSpec& spec, std::optional<double> value);

/// With its unit: "30%", "1.2 V".
std::string format_setting(const devices::SettingSpec& spec, double value);

}  // namespace bigboard
