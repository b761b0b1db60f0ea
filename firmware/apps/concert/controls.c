#include "apps/concert/controls.h"

#include <stddef.h>

#include "apps/concert/designer.h"
#include "apps/concert/stage.h"
#include "support/console.h"
#include "support/setting.h"

enum { CONCERT_TOGGLE = 1, DAC_TOGGLE = 2 };

static const char* const output_names[] = {"piezo", "dac", NULL};
static uint32_t concert_seed = 1;

static void play(Words* words) {
  static const Setting times_setting = {"times", UNIT_COUNT, 1, 100,
                                        "a whole number from 1 to 100"};
  CallId call;
  uint32_t times = 1;
  if (designer_take_call(words, &call) &&
      (words_at_end(words) || setting_take_value(words, &times_setting, &times)) &&
      setting_expect_end(words)) {
    stage_play(call, times);
  }
}

static void play_chirp(Words* words) {
  if (designer_chirp(words)) {
    stage_play(CALL_CHIRP, 1);
  }
}

static void play_phaser(Words* words) {
  if (designer_phaser(words)) {
    stage_play(CALL_PHASER, 1);
  }
}

static void play_concert(Words* words) {
  static const Setting seed_setting = {"the seed", UNIT_COUNT, 0, UINT32_MAX,
                                       "a whole number from 0 to 4294967295"};
  uint32_t seed = concert_seed;
  if ((words_at_end(words) || setting_take_value(words, &seed_setting, &seed)) &&
      setting_expect_end(words)) {
    concert_seed = seed;
    stage_play_concert(seed);
  }
}

static void stop(void) {
  stage_stop();
  console_say("stopped");
}

static void set_output(Output output) {
  stage_set_output(output);
  console_say("output %s", output_names[output]);
}

static void choose_output(Words* words) {
  const int output = words_take_one_of(words, output_names);
  if (output < 0) {
    console_say("error: output must be piezo or dac");
  } else if (setting_expect_end(words)) {
    set_output((Output)output);
  }
}

static void say_list(void) {
  for (uint32_t id = 0; id < CALL_COUNT; ++id) {
    console_say("call %u %s", id + 1, calls[id].name);
  }
}

static void say_status(void) {
  const Programme* const programme = stage_programme();
  const char* const mode = !stage_is_playing()     ? "idle"
                           : programme->is_concert ? "concert"
                                                   : "solo";
  console_say("mode %s, call %s, output %s, seed %u", mode, calls[programme->call].name,
              output_names[stage_output()], concert_seed);
}

static void say_help(void) {
  console_say("$play CALL [TIMES], $concert [SEED], $stop, $output piezo|dac");
  console_say("$chirp FROM TO STEPS PERIODS REPEATS DUTY PAUSE [LAW [LOBES]]");
  console_say("$phaser FREQUENCY PERIODS DUTY DUTY-TO REPEATS PAUSE");
  console_say("$list, $show CALL, $set CALL [PART] SETTING VALUE..., $defaults, $status");
  console_say("laws: " LAW_LIST);
}

static void restore_defaults(void) {
  calls_restore();
  console_say("calls restored");
}

static void obey_text(Message* message) {
  static const struct {
    const char* name;
    void (*with_words)(Words* words);
    void (*alone)(void);
  } commands[] = {{"play", play},
                  {"chirp", play_chirp},
                  {"phaser", play_phaser},
                  {"concert", play_concert},
                  {"output", choose_output},
                  {"show", designer_show},
                  {"set", designer_set},
                  {"stop", NULL, stop},
                  {"list", NULL, say_list},
                  {"defaults", NULL, restore_defaults},
                  {"status", NULL, say_status},
                  {"help", NULL, say_help}};
  for (size_t i = 0; i < sizeof commands / sizeof commands[0]; ++i) {
    if (!words_take(&message->words, commands[i].name)) {
      continue;
    }
    if (commands[i].with_words) {
      commands[i].with_words(&message->words);
    } else if (setting_expect_end(&message->words)) {
      commands[i].alone();
    }
    return;
  }
  console_refuse(message);
}

static void obey(Message* message) {
  const bool is_on = message->value == 1;
  const bool is_toggle = message->kind == MESSAGE_TOGGLE;
  if (message->kind == MESSAGE_BUTTON && is_on && message->id >= 1 && message->id <= CALL_COUNT) {
    stage_play((CallId)(message->id - 1), 1);
  } else if (is_toggle && message->id == CONCERT_TOGGLE && is_on) {
    stage_play_concert(concert_seed);
  } else if (is_toggle && message->id == CONCERT_TOGGLE) {
    stop();
  } else if (is_toggle && message->id == DAC_TOGGLE) {
    set_output(is_on ? OUTPUT_DAC : OUTPUT_PIEZO);
  } else if (message->kind == MESSAGE_TEXT) {
    obey_text(message);
  } else {
    console_refuse(message);
  }
}

void controls_thread(void) {
  Message message;
  while (console_read(&message)) {
    obey(&message);
  }
}
