// Adds songs of format 2 to drivers/audio.h. A program that plays them calls duet_audio_output()
// in place of audio_output(), and runs duet_audio_thread() beside audio_thread().
#ifndef DRIVERS_DUET_AUDIO_H
#define DRIVERS_DUET_AUDIO_H

#include "drivers/audio.h"
#include "synth/duet_player.h"

/// This is for duet_audio_output().
extern Duet audio_duet;

void duet_audio_init(void);

/// Fades out the sound that is playing, of either format.
void duet_audio_play(Song song);
/// Fades out a song of format 2. A sound from audio_play() waits for the end of that fade.
void duet_audio_stop(void);
bool duet_audio_is_playing(void);

void duet_audio_thread(void);

/// A sample comes from the duet or from the single voice. It never takes the time of both.
static inline void duet_audio_output(void) {
  const uint32_t envelope = audio_begin_output();
  if (!duet_is_on(&audio_duet)) {
    audio_finish_output(envelope);
    return;
  }
  duet_prepare_noise(&audio_duet);
  dac_finish();

  dac_begin(DAC_B, envelope);
  duet_prepare_cosines(&audio_duet);
  dac_finish();

  const DuetSample sample = duet_next_sample(&audio_duet);
  const int32_t half_codes =
      upper_product(sample.sound, (int32_t)(DAC_CODES / 2 - 1) << (33 - DUET_SAMPLE_BITS));
  audio_next.sound = DAC_CODES / 2 + (uint32_t)((half_codes + 1) >> 1);
  audio_next.envelope = (uint32_t)sample.envelope / ((1u << DUET_SAMPLE_BITS) / DAC_CODES);
}

#endif
