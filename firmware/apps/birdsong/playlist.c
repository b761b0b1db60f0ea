#include "apps/birdsong/playlist.h"

#include "drivers/duet_audio.h"
#include "support/console.h"

static struct {
  bool is_on;
  uint32_t length;
} recording;
static uint8_t recorded_sounds[RECORDING_CAPACITY] UNINITIALIZED;

static struct {
  Sound sound;
  SongCursor cursor;
  /// The index in the recording, or -1 for a sound that is played alone.
  int entry;
} playing = {.entry = -1};

static void cue(Sound sound, int entry) {
  playing.sound = sound;
  playing.entry = entry;
  song_begin(&playing.cursor, sound_song(sound));
}

static bool is_duet(Sound sound) { return sound_song(sound).packed != NULL; }

/// Returns the sound of the recording that comes after the present one, if there is any.
static Sound next_sound(void) {
  const uint32_t next = (uint32_t)(playing.entry + 1);
  return playing.entry >= 0 && next < recording.length ? recording_entry(next) : NO_SOUND;
}

/// Sounds of format 1 follow each other with no gap. playlist_thread() starts a duet.
static bool next_note(void* source, Note* note) {
  (void)source;
  while (!song_next_note(&playing.cursor, note)) {
    const Sound next = next_sound();
    if (next == NO_SOUND || is_duet(next)) {
      return false;
    }
    cue(next, playing.entry + 1);
  }
  return true;
}

static void start(Sound sound, int entry) {
  cue(sound, entry);
  if (is_duet(sound)) {
    duet_audio_play(sound_song(sound));
  } else {
    duet_audio_stop();
    audio_play(next_note, NULL);
  }
}

void playlist_play(Sound sound) { start(sound, -1); }

void playlist_play_recording(void) {
  if (recording.length > 0) {
    start(recording_entry(0), 0);
  }
}

void playlist_stop(void) {
  cue(NO_SOUND, -1);
  audio_stop();
  duet_audio_stop();
}

Sound playlist_present_sound(void) { return playing.sound; }
int playlist_present_entry(void) { return playing.entry; }

void playlist_thread(void) {
  if (playing.sound == NO_SOUND || audio_is_playing() || duet_audio_is_playing()) {
    return;
  }
  if (next_sound() != NO_SOUND) {
    start(next_sound(), playing.entry + 1);
  } else {
    cue(NO_SOUND, -1);
    console_say("done");
  }
}

void recording_begin(void) {
  playlist_stop();
  recording.is_on = true;
  recording.length = 0;
}

void recording_end(void) { recording.is_on = false; }
bool recording_is_on(void) { return recording.is_on; }

bool recording_add(Sound sound) {
  if (recording.length == RECORDING_CAPACITY) {
    return false;
  }
  recorded_sounds[recording.length++] = (uint8_t)sound;
  return true;
}

uint32_t recording_length(void) { return recording.length; }
Sound recording_entry(uint32_t index) { return (Sound)recorded_sounds[index]; }
