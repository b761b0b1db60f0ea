// The synthesiser on the DAC: the sound on channel A, and its envelope on B. The program starts a
// timer, whose handler calls audio_output(), and runs audio_thread() among its threads.
#ifndef DRIVERS_AUDIO_H
#define DRIVERS_AUDIO_H

#include "drivers/dac.h"
#include "synth/player.h"

typedef struct {
  uint32_t sound;
  uint32_t envelope;
} AudioCodes;

// These are for audio_output(). It is inline because a call makes a handler save all registers.
extern Voice audio_voice;
extern volatile AudioCodes audio_next;

void audio_init(void);

/// Returns the timer period that is nearest to `hertz`. The exact rate of that period is used from
/// the next audio_play() on.
uint32_t audio_set_rate(uint32_t hertz);
Millihertz audio_rate(void);

/// Each of these fades out the sound that is playing.
void audio_play(NoteSource next_note, void* source);
void audio_stop(void);
bool audio_is_playing(void);

void audio_thread(void);

/// Starts to send the sound that the previous call computed, and returns its envelope. There is no
/// branch before this, so the samples of channel A are evenly spaced.
static inline uint32_t audio_begin_output(void) {
  const uint32_t envelope = audio_next.envelope;
  dac_begin(DAC_A, audio_next.sound);
  return envelope;
}

/// Computes the next sample while the two words are sent.
static inline void audio_finish_output(uint32_t envelope) {
  const int32_t swing = (voice_sample(&audio_voice) * (int32_t)(DAC_CODES / 2 - 1) + 0x4000) >> 15;
  audio_next.sound = DAC_CODES / 2 + (uint32_t)swing;
  audio_next.envelope = (uint32_t)audio_voice.amplitude / (FIXED_ONE / DAC_CODES);
  dac_finish();

  dac_begin(DAC_B, envelope);
  voice_advance(&audio_voice);
  dac_finish();
}

static inline void audio_output(void) { audio_finish_output(audio_begin_output()); }

#endif
