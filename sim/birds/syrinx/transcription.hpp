#pragma once

#include "sim/birds/song/duet_writer.hpp"
#include "sim/birds/syrinx/recording.hpp"

namespace bigboard::syrinx {

/// Finds what the board's two voices must sing to sound like the recording, up to `end_frame`. Both
/// are silent between syllables.
song::Transcription transcribe(const Recording& recording, std::size_t end_frame,
                               const Progress& progress = {});

}  // namespace bigboard::syrinx
