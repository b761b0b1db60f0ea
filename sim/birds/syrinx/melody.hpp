#pragma once

#include <vector>

#include "sim/birds/song/song_writer.hpp"
#include "sim/birds/syrinx/recording.hpp"

namespace bigboard::syrinx {

/// Reduces the recording to one sine wave: the pitch and the level of its strongest partial, every
/// two milliseconds from time 0. The level is 1 at the loudest, and 0 between syllables.
/// It ends at `end_frame`, or with the recording.
std::vector<song::Breakpoint> track_melody(const Recording& recording, std::size_t end_frame,
                                           const Progress& progress = {});

}  // namespace bigboard::syrinx
