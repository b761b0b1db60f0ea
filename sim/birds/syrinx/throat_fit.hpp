#pragma once

#include "sim/birds/syrinx/control_path.hpp"
#include "sim/birds/syrinx/recording.hpp"

namespace bigboard::syrinx {

/// Sets the throat at each frame of `path`, which has a keyframe for each frame of the recording.
/// `sound` is the model's sound along that path with no throat.
void fit_throat(ControlPath& path, std::span<const float> sound, const Recording& recording,
                const Progress& progress = {});

}  // namespace bigboard::syrinx
