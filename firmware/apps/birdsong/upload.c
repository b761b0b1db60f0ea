#include "apps/birdsong/upload.h"

#include "drivers/audio.h"
#include "support/console.h"
#include "synth/song_reader.h"

static SongStep upload_steps[SONG_MOST_STEPS] UNINITIALIZED;
static SongReader reader;
static enum { EMPTY, READING, FAILED, READY } upload_state;

void upload_forget(void) { upload_state = EMPTY; }

void upload_begin(void) {
  song_reader_init(&reader, upload_steps, SONG_MOST_STEPS, audio_rate());
  upload_state = READING;
}

bool upload_is_open(void) { return upload_state == READING || upload_state == FAILED; }

static void check(const char* error) {
  if (error) {
    console_say("error: line %u: %s", reader.line, error);
    upload_state = FAILED;
  }
}

void upload_take(const char* line) {
  if (upload_state == READING) {
    check(song_reader_take(&reader, line));
  }
}

void upload_spoil(void) {
  if (upload_state == READING) {
    ++reader.line;
    check("the line came garbled, or is too long");
  }
}

bool upload_finish(void) {
  if (upload_state == READING) {
    upload_state = READY;
    check(song_reader_finish(&reader));
  }
  if (upload_state != READY) {
    upload_state = EMPTY;
    console_say("error: there is no song to play");
  }
  return upload_state == READY;
}

Song upload_song(void) {
  const Song none = {NULL, 0};
  return upload_state == READY ? song_reader_song(&reader) : none;
}

const char* upload_name(void) { return reader.name[0] != '\0' ? reader.name : "song"; }
