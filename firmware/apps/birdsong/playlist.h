// Playing sounds, one at a time or as they were recorded.
#ifndef BIRDSONG_PLAYLIST_H
#define BIRDSONG_PLAYLIST_H

#include <stdint.h>

#include "apps/birdsong/sounds.h"

#define RECORDING_CAPACITY 1000u

// Each of these fades out the sound that is playing.
void playlist_play(Sound sound);
void playlist_play_recording(void);
void playlist_stop(void);

Sound playlist_present_sound(void);
/// Returns the index of the recording's entry that is playing, or -1.
int playlist_present_entry(void);

/// Goes on to the recording's next sound, and sends "done" when the last sound has ended.
void playlist_thread(void);

/// Stops the sound, and clears the recording.
void recording_begin(void);
void recording_end(void);
bool recording_is_on(void);
/// Returns false if the recording is full.
bool recording_add(Sound sound);
uint32_t recording_length(void);
Sound recording_entry(uint32_t index);

#endif
