#include "synth/player.h"

#include <stddef.h>

/// Microseconds times millihertz are billionths of a sample.
#define BILLION 1000000000u

void player_start(Player* player, Millihertz sample_rate, NoteSource next_note, void* source) {
  player->sample_rate = sample_rate;
  player->next_note = next_note;
  player->source = source;
  player->carry = 0;
  player->position = 0;
  player->length = 0;
}

void player_stop(Player* player) { player->next_note = NULL; }

static uint32_t least(uint32_t a, uint32_t b) { return a < b ? a : b; }

static uint32_t samples_in(const Player* player, Microseconds duration) {
  return duration == 0
             ? 0
             : (uint32_t)(((uint64_t)duration * player->sample_rate + BILLION / 2) / BILLION);
}

/// Works out the increment and the amplitude at `position`.
static void move_to(Player* player, uint32_t position) {
  const Note* const note = &player->note;
  player->position = position;
  if (note->level_from == 0 && note->level_to == 0) {
    player->increment = 0;
    player->amplitude = 0;
    return;
  }
  const Fixed share = position == 0 ? 0 : fixed_ratio(position, player->length);
  const uint64_t frequency = (uint32_t)sweep_frequency(&note->sweep, share);
  player->increment = (uint32_t)((frequency << 32) / player->sample_rate);

  const Fixed per_level = FIXED_ONE / FULL_LEVEL;
  Fixed amplitude = fixed_between(note->level_from * per_level, note->level_to * per_level, share);
  if (position < player->attack_end) {
    amplitude = fixed_scale(amplitude, fixed_ratio(position, player->attack_end));
  } else if (position > player->release_start) {
    amplitude = fixed_scale(
        amplitude, fixed_ratio(player->length - position, player->length - player->release_start));
  }
  player->amplitude = amplitude;
}

bool player_begin_note(Player* player) {
  if (!player->next_note(player->source, &player->note)) {
    player_stop(player);
    return false;
  }
  const Note* const note = &player->note;
  const uint64_t billionths = (uint64_t)note->duration * player->sample_rate + player->carry;
  player->length = (uint32_t)(billionths / BILLION);
  player->carry = (uint32_t)billionths - player->length * BILLION;
  player->attack_end = least(samples_in(player, note->attack), player->length);
  player->release_start = player->length - least(samples_in(player, note->release),
                                                 player->length - player->attack_end);
  move_to(player, 0);
  return true;
}

int32_t player_move_on(Player* player, uint32_t most_samples) {
  const uint32_t position = player->position;
  const uint32_t corner = position < player->attack_end      ? player->attack_end
                          : position < player->release_start ? player->release_start
                                                             : player->length;
  move_to(player, least(position + most_samples, corner));
  return (int32_t)(player->position - position);
}

// Each sample takes the values at the middle of its period. So in a ramp of n samples, none is
// silent or at full level, and a rise and a fall mirror each other.
static Piece next_piece(Player* player) {
  const uint32_t increment = player->increment;
  const Fixed amplitude = player->amplitude;
  const int32_t samples = player_move_on(player, PLAYER_PIECE_SAMPLES);
  const int32_t increment_step = (int32_t)(player->increment - increment) / samples;
  const Fixed amplitude_step = (player->amplitude - amplitude) / samples;
  const Piece piece = {.samples = (uint16_t)samples,
                       .restarts = amplitude == 0,
                       .increment = increment + (uint32_t)(increment_step / 2),
                       .increment_step = increment_step,
                       .amplitude = amplitude + amplitude_step / 2,
                       .amplitude_step = amplitude_step};
  return piece;
}

void player_feed(Player* player, Voice* voice) {
  // The loop has a limit, so that other threads run however fast the voice takes pieces.
  for (unsigned i = 0; i < 2 * VOICE_QUEUE_LENGTH && player->next_note; ++i) {
    if (!voice_has_room(voice)) {
      return;
    }
    if (player->position < player->length) {
      const Piece piece = next_piece(player);
      voice_add(voice, &piece);
    } else {
      player_begin_note(player);
    }
  }
}
