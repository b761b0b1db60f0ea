#include "apps/birdsong/controls.h"

#include "apps/birdsong/playlist.h"
#include "apps/birdsong/upload.h"
#include "drivers/duet_audio.h"
#include "drivers/timer.h"
#include "support/console.h"
#include "synth/song_reader.h"

#define RECORD_TOGGLE 1u
#define DEFAULT_RATE 44000u
#define LOWEST_RATE 20000u
#define HIGHEST_RATE 48000u

static void start_sampling(uint32_t hertz) {
  const uint32_t period = audio_set_rate(hertz);
  TIMER_START(2, period, PRIORITY_SAMPLE);
}

void controls_init(void) {
  start_sampling(DEFAULT_RATE);
  console_say("birdsong ready");
}

static void press(Sound sound) {
  if (sound == SOUND_UPLOAD && !upload_finish()) {
    return;
  }
  if (!recording_is_on()) {
    playlist_play(sound);
    console_say("playing %s", sound_name(sound));
  } else if (recording_add(sound)) {
    console_say("recorded %u %s", recording_length(), sound_name(sound));
  } else {
    console_say("error: the recording is full");
  }
}

static void replay(void) {
  recording_end();
  playlist_play_recording();
  console_say("playing %u recorded", recording_length());
}

static void toggle_recording(bool is_on) {
  if (is_on && !recording_is_on()) {
    recording_begin();
    console_say("recording");
  } else if (!is_on && recording_is_on()) {
    replay();
  }
}

static void say_status(void) {
  console_say("mode %s, %u recorded, rate %k Hz", recording_is_on() ? "record" : "play",
              recording_length(), audio_rate());
}

static void say_help(void) {
  console_say("buttons: b011 swoop, b021 chirp, b031 pause, b041 cardinal, b051 the song sent");
  console_say("record: t011, then buttons, then t010");
  console_say("commands: $replay, $stop, $status, $rate HZ");
  console_say("a song: each line of its file after a $, then $play");
}

static void set_rate(Words* words) {
  Millihertz rate;
  if (!words_take_quantity(words, UNIT_FREQUENCY, HZ(LOWEST_RATE), HZ(HIGHEST_RATE), &rate) ||
      !words_at_end(words)) {
    console_say("error: the rate is from %u to %u Hz", LOWEST_RATE, HIGHEST_RATE);
    return;
  }
  // An uploaded song was checked against the old rate, so it is dropped.
  playlist_stop();
  upload_forget();
  start_sampling(rate / HZ(1));
  say_status();
}

static void stop(void) {
  playlist_stop();
  if (upload_is_open()) {
    upload_forget();
  }
  console_say("stopped");
}

static void obey_text(Message* message) {
  static const char* const commands[] = {SONG_FORMAT_NAME, "play", "replay", "stop",
                                         "status",         "rate", "help",   NULL};
  enum { SONG, PLAY, REPLAY, STOP, STATUS, RATE, HELP };
  const char* const line = message->words.rest;
  switch (words_take_one_of(&message->words, commands)) {
  case SONG:
    playlist_stop();
    upload_begin();
    upload_take(line);
    break;
  case PLAY: press(SOUND_UPLOAD); break;
  case REPLAY: replay(); break;
  case STOP: stop(); break;
  case STATUS: say_status(); break;
  case RATE: set_rate(&message->words); break;
  case HELP: say_help(); break;
  default:
    if (upload_is_open()) {
      upload_take(line);
    } else if (!words_at_end(&message->words)) {
      console_refuse(message);
    }
  }
}

static void obey(Message* message) {
  if (message->kind == MESSAGE_BUTTON && message->value == 1 && message->id >= SOUND_SWOOP &&
      message->id <= SOUND_UPLOAD) {
    press((Sound)message->id);
  } else if (message->kind == MESSAGE_TOGGLE && message->id == RECORD_TOGGLE) {
    toggle_recording(message->value == 1);
  } else if (message->kind == MESSAGE_TEXT) {
    obey_text(message);
  } else if (message->kind == MESSAGE_GARBLED && upload_is_open()) {
    upload_spoil();
  } else {
    console_refuse(message);
  }
}

void controls_thread(void) {
  Message message;
  while (console_read(&message)) {
    obey(&message);
    // A duet leaves little time, so a flood of messages could keep this loop busy for ever.
    duet_audio_thread();
  }
}
