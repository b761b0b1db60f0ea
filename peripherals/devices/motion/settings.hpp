#pragma once

#include "peripherals/devices/device_type.hpp"

// Short ways to declare the settings of the parts that move.
namespace bigboard::devices {

inline SettingSpec quantity(const char* key, const char* unit, double least, double most,
                            double initial) {
  return {.key = key,
          .kind = SettingSpec::Kind::number,
          .least = least,
          .most = most,
          .initial = initial,
          .unit = unit};
}

inline SettingSpec duration(const char* key, double least, double most, double initial) {
  return {.key = key,
          .kind = SettingSpec::Kind::time,
          .least = least,
          .most = most,
          .initial = initial};
}

inline SettingSpec adjustable(SettingSpec spec) {
  spec.is_adjustable = true;
  return spec;
}

}  // namespace bigboard::devices
