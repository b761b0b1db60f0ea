// Reads the values of one tone, point or rest of a song file. song_reader.h puts the steps
// together.
#ifndef SYNTH_STEP_READER_H
#define SYNTH_STEP_READER_H

#include "synth/song.h"
#include "synth/words.h"

typedef struct {
  Millihertz sample_rate;
  /// How many harmonics the voice can have. It is 0 for format 1, which has no timbres.
  unsigned most_harmonics;

  SongStep step;
  Timbre timbre;
} StepReader;

// Each reads the words after the step's name, and returns null or an error message.
const char* step_read_tone(StepReader* reader, Words* words);
const char* step_read_point(StepReader* reader, Words* words);
const char* step_read_rest(StepReader* reader, Words* words);

#endif
