// A stretch of sound or silence: what songs, crickets and bird calls all come down to.
#ifndef SYNTH_NOTE_H
#define SYNTH_NOTE_H

#include <stdbool.h>

#include "synth/sweep.h"
#include "synth/units.h"

typedef struct {
  Microseconds duration;
  Sweep sweep;
  /// The level runs straight from one to the other.
  Level level_from;
  Level level_to;
  /// Straight ramps from and to silence, within the duration. They multiply the level.
  Microseconds attack;
  Microseconds release;
} Note;

/// Gives its next note, or returns false at its end.
typedef bool (*NoteSource)(void* source, Note* note);

static inline Note note_rest(Microseconds duration) {
  const Note note = {duration, {LAW_LINEAR, 0, 0, 0, 0}, 0, 0, 0, 0};
  return note;
}

#endif
