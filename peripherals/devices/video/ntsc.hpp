#pragma once

#include <cstdint>
#include <span>

#include "peripherals/devices/picture.hpp"

/// The levels, times and colour coding of NTSC video, from SMPTE 170M.
namespace bigboard::devices::ntsc {

inline constexpr double subcarrier_hz = 315e6 / 88;
inline constexpr double line_seconds = 227.5 / subcarrier_hz;
inline constexpr double sync_volts = 0.286;
inline constexpr double white_volts = 0.714;

/// A line is stored as bytes, four to a period of the subcarrier, from the start of its sync pulse.
inline constexpr double sample_seconds = 1 / (4 * subcarrier_hz);
inline constexpr unsigned samples_per_line = 896;
inline constexpr double counts_per_volt = 128;
/// Lines are counted from the first line of vertical sync.
inline constexpr unsigned first_visible_line = 18;
inline constexpr unsigned visible_lines = 240;

/// Turns the samples of the visible lines into a picture of 640 by 480 pixels. Black is the level
/// just after sync, and a line has colour only if it has a burst there.
Picture decode(std::span<const std::uint8_t> samples);

}  // namespace bigboard::devices::ntsc
