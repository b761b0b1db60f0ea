// The steps of a format 2 song as bytes. A point takes about 6 to 16 of them, so a long song fits
// in RAM. Nothing is rounded.
#ifndef SYNTH_PACKED_STEP_H
#define SYNTH_PACKED_STEP_H

#include "synth/song.h"

#define LONGEST_PACKED_STEP 48u

// Each returns the number of bytes that the step takes.
size_t step_pack(const SongStep* step, const Timbre* timbre, uint8_t bytes[LONGEST_PACKED_STEP]);
size_t step_unpack(const uint8_t* bytes, SongStep* step, Timbre* timbre);

#endif
