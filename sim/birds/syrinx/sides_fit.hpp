#pragma once

#include "sim/birds/syrinx/control_path.hpp"
#include "sim/birds/syrinx/recording.hpp"
#include "sim/birds/syrinx/table.hpp"

namespace bigboard::syrinx {

/// Gives the right side a tension of its own wherever that sounds more like the recording. `path`
/// has a keyframe for each frame of the recording. The two sides act on each other through the
/// trachea, so no table can tell their sound. Each choice is tried on the model itself.
void fit_sides(ControlPath& path, const Table& table, const Recording& recording,
               const Progress& progress = {});

}  // namespace bigboard::syrinx
