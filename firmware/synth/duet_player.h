// The thread's half of the synthesiser for songs of format 2. It cuts each voice's notes into
// pieces for a duet. The samples depend on the song and the sample rate alone.
#ifndef SYNTH_DUET_PLAYER_H
#define SYNTH_DUET_PLAYER_H

#include "synth/duet.h"
#include "synth/player.h"
#include "synth/song.h"

/// A timbre, ready for arithmetic.
typedef struct {
  /// Each harmonic's share of the level.
  Fixed shares[TIMBRE_MOST_HARMONICS];
  Fixed noise;
} Blend;

typedef struct {
  SongCursor cursor;
  Player player;
  /// The timbres at the two ends of the note.
  Blend from;
  Blend to;
  /// The count of all pieces that have been added to the queue.
  uint32_t added;
  // The rest is what the stack will have when it has played all that is in its queue.
  int32_t amplitudes[TIMBRE_MOST_HARMONICS];
  uint32_t increment;
  int32_t level;
  Fixed noise;
} StackPlayer;

typedef enum { DUET_IDLE, DUET_WAITING, DUET_PLAYING } DuetState;

typedef struct {
  DuetState state;
  StackPlayer voices[DUET_VOICES];
} DuetPlayer;

void duet_player_init(DuetPlayer* player, Duet* duet);

/// Fades out the duet's present sound. The song begins in the first duet_player_feed() after that.
void duet_player_start(DuetPlayer* player, Duet* duet, Millihertz sample_rate, Song song);
/// Fades out.
void duet_player_stop(DuetPlayer* player, Duet* duet);
static inline bool duet_player_has_ended(const DuetPlayer* player) {
  return player->state == DUET_IDLE;
}

/// Fills the duet's queues. Call it every few milliseconds.
void duet_player_feed(DuetPlayer* player, Duet* duet);

#endif
