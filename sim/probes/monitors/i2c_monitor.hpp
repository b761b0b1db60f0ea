#pragma once

#include "sim/board/simulation/simulation.hpp"

namespace bigboard {

/// Detects an I2C address that nobody answers, and I2C pins that are left analog. It keeps no
/// state: it only adds listeners to the board.
void watch_i2c(Simulation& simulation);

}  // namespace bigboard
