#include "drivers/audio.h"

Voice audio_voice UNINITIALIZED;
volatile AudioCodes audio_next = {DAC_CODES / 2, 0};

static Player audio_player;
static Millihertz sample_rate;

void audio_init(void) {
  dac_init();
  voice_init(&audio_voice);
}

uint32_t audio_set_rate(uint32_t hertz) {
  const uint32_t period = (BOARD_CLOCK_HZ + hertz / 2) / hertz;
  sample_rate = (Millihertz)((uint64_t)BOARD_CLOCK_HZ * HZ(1) / period);
  return period;
}

Millihertz audio_rate(void) { return sample_rate; }

void audio_play(NoteSource next_note, void* source) {
  audio_stop();
  player_start(&audio_player, sample_rate, next_note, source);
}

void audio_stop(void) {
  player_stop(&audio_player);
  const uint32_t state = interrupts_disable();
  voice_cut(&audio_voice);
  interrupts_restore(state);
}

bool audio_is_playing(void) {
  return !player_has_ended(&audio_player) || !voice_is_silent(&audio_voice);
}

void audio_thread(void) { player_feed(&audio_player, &audio_voice); }
