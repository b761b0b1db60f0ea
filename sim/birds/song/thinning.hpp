#pragma once

#include <cstddef>
#include <functional>

#include "sim/birds/song/duet_writer.hpp"

namespace bigboard::song {

/// Chooses the chords of each voice between which a song can draw straight lines, and returns their
/// indices in order. It drops first the chord whose loss changes the spectra least. It stops once
/// the loss would be heard, provided that the sizes of the rest add up to at most `room`.
///
/// The silent chords on each side of a sound are kept for as long as any of that sound is.
std::array<std::vector<std::size_t>, 2> thin_out(
    const Transcription& transcription, const std::function<std::size_t(const Chord&)>& size_of,
    std::size_t room);

}  // namespace bigboard::song
