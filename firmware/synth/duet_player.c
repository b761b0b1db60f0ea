#include "synth/duet_player.h"

/// A piece follows a straight line exactly, so only the curved laws need short pieces.
#define STRAIGHT_PIECE_SAMPLES 128u
#define CURVED_PIECE_SAMPLES 64u
/// An overtone is left out above 7/16 of the sample rate. That leaves room for its band of noise
/// below half the sample rate, so that nothing aliases.
#define HIGHEST_OVERTONE 0x70000000u

static Blend blend_of(const Timbre* timbre) {
  // 4096 x 10 ^ (-3 (15 - strength) / 20)
  static const uint16_t gains[TIMBRE_STRONGEST + 1] = {0,   33,  46,  65,   92,   130,  183,  258,
                                                       365, 516, 728, 1029, 1453, 2053, 2900, 4096};
  Blend blend = {.noise = timbre->noise * (Fixed)(FIXED_ONE / TIMBRE_ALL_NOISE)};
  int32_t total = 0;
  for (unsigned k = 0; k < timbre->harmonics; ++k) {
    total += gains[timbre->strengths[k]];
  }
  if (total == 0) {
    blend.shares[0] = FIXED_ONE;
    return blend;
  }
  const Fixed per_gain = FIXED_ONE / total;
  for (unsigned k = 0; k < timbre->harmonics; ++k) {
    blend.shares[k] = gains[timbre->strengths[k]] * per_gain;
  }
  return blend;
}

/// A point starts from the timbre of the point before it. A silent point has none of its own.
static void begin_timbre(StackPlayer* voice, bool follows_point) {
  const Note* const note = &voice->player.note;
  voice->from = voice->to;
  if (note->level_to != 0) {
    voice->to = blend_of(&voice->cursor.timbre);
  }
  if (!follows_point) {
    voice->from = voice->to;
  }
  if (voice->level == 0) {
    voice->noise = voice->from.noise;
  }
}

/// Returns how far the timbre has come from the start of the note to its end. The louder end
/// counts for more, so that each harmonic's amplitude changes linearly.
static Fixed timbre_position(const Player* player) {
  if (player->position == player->length) {
    return FIXED_ONE;
  }
  const Fixed share = fixed_ratio(player->position, player->length);
  const uint32_t from = (uint32_t)fixed_scale(player->note.level_from << 16, FIXED_ONE - share);
  const uint32_t to = (uint32_t)fixed_scale(player->note.level_to << 16, share);
  return to == 0 ? 0 : fixed_ratio(to, from + to);
}

/// Sets the steps that take each amplitude to the player's amplitude times its share at `position`.
static void aim_amplitudes(StackPlayer* voice, StackPiece* piece, int32_t samples, Fixed position,
                           uint32_t highest_increment) {
  const uint32_t overtones = HIGHEST_OVERTONE / (highest_increment | 1u);
  for (unsigned k = 0; k < TIMBRE_MOST_HARMONICS; ++k) {
    int32_t change = -voice->amplitudes[k];
    if ((k == 0 || k < overtones) && (voice->from.shares[k] | voice->to.shares[k]) != 0) {
      const Fixed share = fixed_between(voice->from.shares[k], voice->to.shares[k], position);
      change += upper_product(voice->player.amplitude, share) >> (28 - STACK_AMPLITUDE_BITS);
    }
    const int32_t step = change == 0 ? 0 : change / samples;
    piece->amplitude_steps[k] = step;
    voice->amplitudes[k] += step * samples;
  }
}

/// Makes a piece that starts at `increment`, and ends at the player's increment and amplitude.
static void make_piece(StackPlayer* voice, StackPiece* piece, int32_t samples, uint32_t increment,
                       Fixed position) {
  const int32_t level = voice->player.amplitude >> (30 - DUET_SUM_BITS);
  if (level == 0 && voice->level == 0) {
    piece->increment = 0;
    return;
  }
  // A rest has no pitch, so a sound that fades into one keeps its own.
  const uint32_t first = increment != 0 ? increment : voice->increment;
  const uint32_t last = increment != 0 ? voice->player.increment : first;
  const Fixed noise = fixed_between(voice->from.noise, voice->to.noise, position);
  piece->increment_step = (int32_t)(last - first) / samples;
  piece->increment = first + (uint32_t)(piece->increment_step / 2);
  piece->level = voice->level;
  piece->level_step = (level - voice->level) / samples;
  piece->noise = voice->noise;
  piece->noise_step = (noise - voice->noise) / samples;
  aim_amplitudes(voice, piece, samples, position, first > last ? first : last);
  voice->increment = last;
  voice->level = level;
  voice->noise = noise;
}

/// Returns the samples of the piece that it made, or 0 if it only went on to the next note.
static int32_t next_stack_piece(StackPlayer* voice, StackPiece* piece) {
  Player* const player = &voice->player;
  if (player->position < player->length) {
    const uint32_t increment = player->increment;
    const int32_t samples =
        player_move_on(player, player->note.sweep.law == LAW_LINEAR ? STRAIGHT_PIECE_SAMPLES
                                                                    : CURVED_PIECE_SAMPLES);
    make_piece(voice, piece, samples, increment, timbre_position(player));
    return samples;
  }
  const bool follows_point = voice->cursor.level != 0;
  if (player_begin_note(player)) {
    begin_timbre(voice, follows_point);
    return 0;
  }
  // A voice whose last tone has no release must still fade.
  player->amplitude = 0;
  const int32_t samples = voice->level != 0 ? VOICE_FADE_SAMPLES : 0;
  make_piece(voice, piece, samples, 0, FIXED_ONE);
  return samples;
}

static void feed_stack(StackPlayer* voice, Stack* stack) {
  // The loop has a limit, so that other threads run however fast the stack takes pieces.
  for (unsigned i = 0; i < 2 * STACK_QUEUE_LENGTH && !player_has_ended(&voice->player); ++i) {
    StackPiece* const piece = &stack->queue[voice->added % STACK_QUEUE_LENGTH];
    if (piece->samples != 0) {
      return;
    }
    // The compiler must not move the piece's other stores past its volatile count.
    __asm__ volatile("" ::: "memory");
    const int32_t samples = next_stack_piece(voice, piece);
    __asm__ volatile("" ::: "memory");
    piece->samples = (uint32_t)samples;
    voice->added += samples != 0;
  }
}

void duet_player_init(DuetPlayer* player, Duet* duet) {
  player->state = DUET_IDLE;
  duet->gain = 0;
}

void duet_player_start(DuetPlayer* player, Duet* duet, Millihertz sample_rate, Song song) {
  duet_player_stop(player, duet);
  for (unsigned i = 0; i < DUET_VOICES; ++i) {
    StackPlayer* const voice = &player->voices[i];
    *voice = (StackPlayer){.level = 0};
    song_begin(&voice->cursor, song_voice(song, i));
    player_start(&voice->player, sample_rate, song_next_note, &voice->cursor);
  }
  player->state = DUET_WAITING;
}

void duet_player_stop(DuetPlayer* player, Duet* duet) {
  player->state = DUET_IDLE;
  duet->gain_step = -1;
}

/// Both queues are filled before the duet is turned on, so that the voices start together.
static void begin_duet(DuetPlayer* player, Duet* duet) {
  // The noise starts at -1, as it would be after three signs of minus.
  duet->noise = (Noise){.bits = 0x2545F490u, .shortfall = INT32_MIN};
  for (unsigned i = 0; i < DUET_VOICES; ++i) {
    Stack* const stack = &duet->stacks[i];
    stack->phase = 0;
    stack->finished = 0;
    for (unsigned n = 0; n < STACK_QUEUE_LENGTH; ++n) {
      stack->queue[n].samples = 0;
    }
    for (unsigned k = 0; k < TIMBRE_MOST_HARMONICS; ++k) {
      stack->amplitudes[k] = 0;
    }
    feed_stack(&player->voices[i], stack);
  }
  __asm__ volatile("" ::: "memory");
  duet->gain_step = 0;
  duet->gain = VOICE_FADE_SAMPLES;
  player->state = DUET_PLAYING;
}

void duet_player_feed(DuetPlayer* player, Duet* duet) {
  if (player->state == DUET_WAITING && !duet_is_on(duet)) {
    begin_duet(player, duet);
  }
  if (player->state != DUET_PLAYING) {
    return;
  }
  bool has_ended = true;
  for (unsigned i = 0; i < DUET_VOICES; ++i) {
    StackPlayer* const voice = &player->voices[i];
    feed_stack(voice, &duet->stacks[i]);
    has_ended =
        has_ended && player_has_ended(&voice->player) && voice->added == duet->stacks[i].finished;
  }
  if (has_ended) {
    duet_player_init(player, duet);
  }
}
