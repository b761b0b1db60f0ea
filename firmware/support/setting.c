#include "support/setting.h"

#include "support/console.h"

int setting_take_name(Words* words, const Setting* settings, int count) {
  for (int i = 0; i < count; ++i) {
    if (words_take(words, settings[i].name)) {
      return i;
    }
  }
  return -1;
}

bool setting_take_value(Words* words, const Setting* setting, uint32_t* value) {
  const bool is_good =
      words_take_quantity(words, setting->unit, setting->least, setting->most, value);
  if (!is_good) {
    console_say("error: %s must be %s", setting->name, setting->range);
  }
  return is_good;
}

bool setting_expect_end(Words* words) {
  const bool is_at_end = words_at_end(words);
  if (!is_at_end) {
    console_say("error: did not expect '%s'", words->rest);
  }
  return is_at_end;
}
