#pragma once

#include "peripherals/core/diagnostics.hpp"

// The limits on the chip's clocks, from chapters 30 and 31 of the data sheet (DS60001168). Only the
// PLL can make a clock that is too fast. PBCLK has the same limit as SYSCLK, and is never faster.
namespace bigboard::pic32 {

/// The limit of the fastest grade of the part.
inline constexpr std::uint32_t fastest_spi_clock_hz = 25'000'000;

/// `divider` is what FPLLIDIV selects.
void check_frc_pll(Diagnostics& diagnostics, int divider, double sysclk_hz);
/// `gain` is the PLL's multiplier divided by its output divider.
void check_crystal_pll(Diagnostics& diagnostics, double crystal_hz, bool is_assumed, int divider,
                       double gain);
void report_fast_spi_clock(Diagnostics& diagnostics, unsigned spi_number, double hz);

}  // namespace bigboard::pic32
