#pragma once

#include <filesystem>

#include "sim/birds/syrinx/bird.hpp"
#include "sim/birds/syrinx/recording.hpp"

namespace bigboard::syrinx {

/// Returns the built-in bird that best sings a sample of the recording. It needs a small table
/// of each bird, which it keeps in `cache_folder`.
const Bird& likeliest_bird(const Recording& recording, const std::filesystem::path& cache_folder,
                           const Progress& progress = {});

}  // namespace bigboard::syrinx
