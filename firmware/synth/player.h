// The half of the synthesiser that runs in a thread: it cuts notes into pieces for a voice. The
// pieces depend on the notes and the sample rate alone, never on when the thread runs.
#ifndef SYNTH_PLAYER_H
#define SYNTH_PLAYER_H

#include "synth/note.h"
#include "synth/voice.h"

/// Short enough to follow any law closely. A full queue of them lasts 46 ms at 44 kHz.
#define PLAYER_PIECE_SAMPLES 32u

typedef struct {
  Millihertz sample_rate;
  /// Null once it has ended.
  NoteSource next_note;
  void* source;
  /// Billionths of a sample that the notes so far have been short of their durations.
  uint32_t carry;

  Note note;
  // In samples from the note's start.
  uint32_t position;
  uint32_t attack_end;
  uint32_t release_start;
  uint32_t length;
  // At `position`.
  uint32_t increment;
  Fixed amplitude;
} Player;

/// `sample_rate` is the true one, which a timer's whole-number period makes a little off round.
void player_start(Player* player, Millihertz sample_rate, NoteSource next_note, void* source);
void player_stop(Player* player);
static inline bool player_has_ended(const Player* player) { return !player->next_note; }

/// Tops up the voice's queue. Call it every few milliseconds.
void player_feed(Player* player, Voice* voice);

#endif
