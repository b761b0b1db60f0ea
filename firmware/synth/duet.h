// The sample interrupt's half of the synthesiser for songs of format 2. It has two voices. Each is
// a stack of harmonics, of which any share can be turned into noise.
#ifndef SYNTH_DUET_H
#define SYNTH_DUET_H

#include <stdbool.h>

#include "synth/timbre.h"
#include "synth/voice.h"

#define DUET_VOICES 2u
#define STACK_QUEUE_LENGTH 16u
/// A harmonic's amplitude has this many fraction bits. The rest is headroom for stack_sum().
#define STACK_AMPLITUDE_BITS 25
/// The sum of the voices has this many, before the gain is applied.
#define DUET_SUM_BITS 21
/// The full gain of 128 adds seven.
#define DUET_SAMPLE_BITS 28
/// The noise takes a new random value after this many samples.
#define NOISE_SAMPLES 16

/// The interrupt plays a piece in its place in the queue, and changes it as it goes.
typedef struct {
  /// The samples that are left. The piece belongs to the thread while this is 0.
  volatile uint32_t samples;
  /// What each sample adds to the phase, where 2^32 is a whole turn. It is 0 in a silent piece.
  uint32_t increment;
  int32_t increment_step;
  /// The sum of the amplitudes, with DUET_SUM_BITS fraction bits.
  int32_t level;
  int32_t level_step;
  /// The share of the level that is noise.
  Fixed noise;
  Fixed noise_step;
  int32_t amplitude_steps[TIMBRE_MOST_HARMONICS];
} StackPiece;

typedef struct {
  uint32_t phase;
  /// The cosine of the phase. It is volatile so that it is computed while the DAC's word is sent.
  volatile Fixed cosine;
  /// The count of all pieces that have been played.
  volatile uint32_t finished;
  int32_t amplitudes[TIMBRE_MOST_HARMONICS];
  StackPiece queue[STACK_QUEUE_LENGTH];
} Stack;

/// Low-pass noise from -1 to 1: a smooth curve (a quadratic B-spline) through random signs.
typedef struct {
  /// A linear-feedback shift register, whose lowest three bits are the latest signs.
  uint32_t bits;
  uint32_t samples;
  Fixed slope;
  /// The value, less 1. It is volatile for the same reason as the cosine.
  volatile Fixed shortfall;
} Noise;

typedef struct {
  /// This is VOICE_FADE_SAMPLES while a song plays. At 0 the duet is off, and the interrupt leaves
  /// the rest alone.
  volatile int32_t gain;
  volatile int32_t gain_step;
  Noise noise;
  Stack stacks[DUET_VOICES];
} Duet;

typedef struct {
  /// The sound is from -1 to 1. Both have DUET_SAMPLE_BITS fraction bits.
  int32_t sound;
  int32_t envelope;
} DuetSample;

static inline bool duet_is_on(const Duet* duet) { return duet->gain != 0; }

/// Returns the upper half of the product, which is what the chip's multiplier gives most quickly.
static inline int32_t upper_product(int32_t a, int32_t b) {
  return (int32_t)((int64_t)a * b >> 32);
}

/// The sine table is not exact enough here, because the 16th harmonic magnifies an error of the
/// cosine up to 256 times. This is the minimax polynomial for sin(x pi / 2), good to 6e-7.
static inline Fixed cosine_of(uint32_t phase) {
  const uint32_t from_zero = phase ^ (uint32_t)((int32_t)phase >> 31);
  const int32_t x = (int32_t)(INT32_MAX - 2 * from_zero);
  const int32_t square = upper_product(x, x);
  int32_t sum = -FIXED(0.0043330953L * 32);
  sum = upper_product(sum, square) + FIXED(0.0794343446L * 8);
  sum = upper_product(sum, square) - FIXED(0.6458928495L * 2);
  sum = upper_product(sum, square) + FIXED(1.5707910111L / 2);
  return upper_product(sum, x) * 4;
}

static inline void duet_prepare_cosines(Duet* duet) {
  // The compiler must not begin this work sooner, where it would delay the DAC.
  __asm__ volatile("" ::: "memory");
  const Fixed first = cosine_of(duet->stacks[0].phase);
  const Fixed second = cosine_of(duet->stacks[1].phase);
  duet->stacks[0].cosine = first;
  duet->stacks[1].cosine = second;
}

/// It has no branch, so that it always takes the same time.
static inline void duet_prepare_noise(Duet* duet) {
  Noise* const noise = &duet->noise;
  const uint32_t is_due = ++noise->samples % NOISE_SAMPLES == 0;
  const uint32_t bits = noise->bits << is_due | ((noise->bits >> 30 ^ noise->bits >> 27) & is_due);
  noise->bits = bits;
  // The curve's bend is the second difference of the signs.
  const int32_t bend = (int32_t)(bits & 1) - (int32_t)(bits & 2) + (int32_t)(bits >> 2 & 1);
  noise->slope += bend * (FIXED_ONE / (NOISE_SAMPLES * NOISE_SAMPLES) * 2);
  noise->shortfall += noise->slope;
}

/// Advances an amplitude, and returns amplitude + 2 cosine last - before. The assembler does the
/// same as the C. In its order no instruction waits for the one before, which compilers miss.
static inline int32_t next_term(int32_t* amplitude, const int32_t* step, Fixed cosine, int32_t last,
                                int32_t before) {
#ifdef __mips__
  int32_t sum;
  int32_t change;
  int32_t term;
  __asm__ volatile(
      "mult %[last], %[cosine]\n\t"
      "lw %[sum], %[amplitude]\n\t"
      "lw %[change], %[step]\n\t"
      "mfhi %[term]\n\t"
      "addu %[sum], %[sum], %[change]\n\t"
      "sw %[sum], %[amplitude]\n\t"
      "sll %[term], %[term], 3\n\t"
      "subu %[sum], %[sum], %[before]\n\t"
      "addu %[term], %[term], %[sum]"
      : [sum] "=&r"(sum), [change] "=&r"(change), [term] "=&r"(term), [amplitude] "+m"(*amplitude)
      : [step] "m"(*step), [cosine] "r"(cosine), [last] "r"(last), [before] "r"(before)
      : "hi", "lo");
  return term;
#else
  *amplitude += *step;
  return upper_product(last, cosine) * 8 + (*amplitude - before);
#endif
}

/// Advances each amplitude, and returns the sum of amplitude k times cos(k phase). Clenshaw's
/// recurrence takes one multiplication for each harmonic, and no table.
static inline __attribute__((always_inline)) int32_t stack_sum(Stack* stack,
                                                               const StackPiece* piece,
                                                               unsigned harmonics) {
  const Fixed cosine = stack->cosine;
  int32_t last = stack->amplitudes[harmonics - 1] += piece->amplitude_steps[harmonics - 1];
  int32_t before = 0;
#pragma GCC unroll 16
  for (unsigned k = harmonics - 1; k-- > 0;) {
    const int32_t next =
        next_term(&stack->amplitudes[k], &piece->amplitude_steps[k], cosine, last, before);
    before = last;
    last = next;
  }
  return upper_product(last, cosine) * 4 - before;
}

/// Adds the stack's next sample to `sum`.
static inline __attribute__((always_inline)) void stack_play(Stack* stack, unsigned harmonics,
                                                             const Noise* noise, DuetSample* sum) {
  const uint32_t finished = stack->finished;
  StackPiece* piece = &stack->queue[finished % STACK_QUEUE_LENGTH];
#ifdef __mips__
  // Without this, the compiler works out the address again for each harmonic.
  __asm__("" : "+r"(piece));
#endif
  const uint32_t samples = piece->samples;
  const uint32_t increment = piece->increment;
  if (samples == 0) {
    return;
  }
  piece->samples = samples - 1;
  if (samples == 1) {
    stack->finished = finished + 1;
  }
  if (increment == 0) {
    return;
  }
  stack->phase += increment;
  piece->increment = increment + (uint32_t)piece->increment_step;
  piece->level += piece->level_step;
  sum->envelope += piece->level;
  const int32_t tone = stack_sum(stack, piece, harmonics);
  // Multiplying by low-pass noise widens each harmonic into a band of noise.
  piece->noise += piece->noise_step;
  const int32_t factor = FIXED_ONE / 4 + upper_product(piece->noise, noise->shortfall);
  sum->sound += upper_product(tone, factor);
}

/// Call this only if duet_is_on(), and after the two functions that prepare a sample.
static inline DuetSample duet_next_sample(Duet* duet) {
  DuetSample sum = {0, 0};
  stack_play(&duet->stacks[0], TIMBRE_MOST_HARMONICS, &duet->noise, &sum);
  stack_play(&duet->stacks[1], SECOND_VOICE_HARMONICS, &duet->noise, &sum);
  const int32_t gain = duet->gain + duet->gain_step;
  duet->gain = gain;
  sum.sound *= gain;
  sum.envelope *= gain;
  return sum;
}

#endif
