// Songs as data: a list of steps, each of them one line of a song file.
#ifndef SYNTH_SONG_H
#define SYNTH_SONG_H

#include <stddef.h>

#include "synth/note.h"
#include "synth/timbre.h"

#define SONG_DEEPEST_REPEAT 4u
/// The unit of a step's attack and release, in microseconds.
#define SONG_RAMP_UNIT 100u

typedef enum { STEP_TONE, STEP_POINT, STEP_REST, STEP_REPEAT, STEP_END } StepKind;

/// The fields are packed, because a long song has to fit in RAM.
typedef struct {
  unsigned kind : 3;
  unsigned law : 5;
  unsigned lobes : 8;
  unsigned level : 16;
  /// The duration in microseconds. For STEP_REPEAT it is the count.
  uint32_t duration;
  Millihertz from;
  Millihertz to;
  uint16_t attack;
  uint16_t release;
} SongStep;

// Initialisers for songs written in C.
#define SONG_TONE(duration, law, from, to, ramp)                                            \
  {                                                                                         \
    STEP_TONE, law, DEFAULT_LOBES, FULL_LEVEL, duration, from, to, (ramp) / SONG_RAMP_UNIT, \
        (ramp) / SONG_RAMP_UNIT                                                             \
  }
#define SONG_REST(length) \
  { .kind = STEP_REST, .duration = (length) }
#define SONG_REPEAT(count) \
  { .kind = STEP_REPEAT, .duration = (count) }
#define SONG_END \
  { .kind = STEP_END }

/// Each STEP_REPEAT must have a STEP_END, with a step that takes time between them.
typedef struct {
  /// The steps of format 1. It is null for format 2.
  const SongStep* steps;
  /// The number of steps, or for format 2 the number of bytes.
  size_t length;
  /// The steps of format 2, as packed_step.h describes them. It is null for format 1.
  const uint8_t* packed;
  /// The index of the byte at which the second voice begins.
  size_t second_voice;
} Song;
#define SONG_OF(array) \
  { array, sizeof(array) / sizeof((array)[0]) }

typedef struct {
  Song song;
  size_t next;
  /// The frequency and level of the last point. Both are 0 after any other kind of step.
  Millihertz frequency;
  Level level;
  /// For format 2, the timbre at the end of the last note.
  Timbre timbre;
  unsigned depth;
  struct {
    size_t first;
    uint32_t times_left;
  } repeats[SONG_DEEPEST_REPEAT];
} SongCursor;

/// Returns voice 0 or 1 of a song of format 2. A cursor follows one voice.
Song song_voice(Song song, unsigned voice);

void song_begin(SongCursor* cursor, Song song);
/// Returns the cursor's next step without acting on it. There must be one.
SongStep song_take_step(SongCursor* cursor);
/// A NoteSource, whose source is a SongCursor.
bool song_next_note(void* cursor, Note* note);

#endif
