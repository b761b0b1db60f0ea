#include "drivers/duet_audio.h"

Duet audio_duet UNINITIALIZED;
static DuetPlayer duet_player UNINITIALIZED;

void duet_audio_init(void) { duet_player_init(&duet_player, &audio_duet); }

void duet_audio_play(Song song) {
  audio_stop();
  duet_player_start(&duet_player, &audio_duet, audio_rate(), song);
}

void duet_audio_stop(void) { duet_player_stop(&duet_player, &audio_duet); }

bool duet_audio_is_playing(void) { return !duet_player_has_ended(&duet_player); }

void duet_audio_thread(void) {
  // The single voice cannot finish its fade once the duet is on.
  if (duet_audio_is_playing() && !audio_is_playing()) {
    duet_player_feed(&duet_player, &audio_duet);
  }
}
