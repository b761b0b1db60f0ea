// The half of the synthesiser that runs in a thread: it cuts notes into pieces for a voice. The
// pieces depend on the notes and the sample rate alone, never on when the thread runs.
#ifndef SYNTH_PLAYER_H
#define SYNTH_PLAYER_H

#include "synth/note.h"
#include "synth/voice.h"

/// A piece is short enough to follow any law closely. A full queue lasts 46 ms at 44 kHz.
#define PLAYER_PIECE_SAMPLES 32u

typedef struct {
  Millihertz sample_rate;
  /// This is null once the notes have ended.
  NoteSource next_note;
  void* source;
  /// The rounding error in the lengths of the notes so far, in billionths of a sample.
  uint32_t carry;

  Note note;
  // These four are counted in samples from the start of the note.
  uint32_t position;
  uint32_t attack_end;
  uint32_t release_start;
  uint32_t length;
  // The phase increment and the amplitude at `position`.
  uint32_t increment;
  Fixed amplitude;
} Player;

/// `sample_rate` must be the exact rate that the timer's period gives, not the nominal one.
void player_start(Player* player, Millihertz sample_rate, NoteSource next_note, void* source);
void player_stop(Player* player);
static inline bool player_has_ended(const Player* player) { return !player->next_note; }

// These two are the steps of player_feed(), for a synthesiser that has pieces of its own.

/// Goes to the start of the next note. If there is none, it stops and returns false.
bool player_begin_note(Player* player);
/// Moves on by up to `most_samples`, but never past a corner of the envelope. Returns how far.
int32_t player_move_on(Player* player, uint32_t most_samples);

/// Fills the voice's queue. Call it every few milliseconds.
void player_feed(Player* player, Voice* voice);

#endif
