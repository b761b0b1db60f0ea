#include "synth/song.h"

#include "synth/packed_step.h"

Song song_voice(Song song, unsigned voice) {
  const Song first = {.length = song.second_voice, .packed = song.packed};
  const Song second = {.length = song.length - first.length, .packed = song.packed + first.length};
  return voice == 0 ? first : second;
}

void song_begin(SongCursor* cursor, Song song) {
  const SongCursor start = {.song = song};
  *cursor = start;
}

SongStep song_take_step(SongCursor* cursor) {
  if (!cursor->song.packed) {
    return cursor->song.steps[cursor->next++];
  }
  SongStep step;
  cursor->next += step_unpack(cursor->song.packed + cursor->next, &step, &cursor->timbre);
  return step;
}

static Note tone_note(const SongStep* step) {
  const Note note = {.duration = step->duration,
                     .sweep = sweep_make((Law)step->law, step->lobes, step->from, step->to),
                     .level_from = step->level,
                     .level_to = step->level,
                     .attack = step->attack * SONG_RAMP_UNIT,
                     .release = step->release * SONG_RAMP_UNIT};
  return note;
}

static Note point_note(const SongCursor* cursor, const SongStep* step) {
  const Millihertz from = cursor->frequency != 0 ? cursor->frequency : step->to;
  const Note note = {.duration = step->duration,
                     .sweep = sweep_make(LAW_LINEAR, 0, from, step->to),
                     .level_from = cursor->level,
                     .level_to = step->level};
  return note;
}

static void follow_repeat(SongCursor* cursor, const SongStep* step) {
  if (step->kind == STEP_REPEAT) {
    cursor->repeats[cursor->depth].first = cursor->next;
    cursor->repeats[cursor->depth].times_left = step->duration;
    ++cursor->depth;
  } else if (--cursor->repeats[cursor->depth - 1].times_left > 0) {
    cursor->next = cursor->repeats[cursor->depth - 1].first;
  } else {
    --cursor->depth;
  }
}

bool song_next_note(void* source, Note* note) {
  SongCursor* const cursor = source;
  while (cursor->next < cursor->song.length) {
    const SongStep taken = song_take_step(cursor);
    const SongStep* const step = &taken;
    if (step->kind == STEP_POINT) {
      *note = point_note(cursor, step);
      cursor->frequency = step->to;
      cursor->level = step->level;
      return true;
    }
    cursor->frequency = 0;
    cursor->level = 0;
    if (step->kind == STEP_TONE || step->kind == STEP_REST) {
      *note = step->kind == STEP_TONE ? tone_note(step) : note_rest(step->duration);
      return true;
    }
    follow_repeat(cursor, step);
  }
  return false;
}
