#pragma once

#include <filesystem>
#include <vector>

#include "peripherals/devices/device_type.hpp"

namespace bigboard {

/// Reads a CSV file of motion, whose columns docs/parts.md gives. Throws a UserError with the line.
std::vector<devices::MotionSample> read_motion_file(const std::filesystem::path& path);

}  // namespace bigboard
