#include "synth/step_reader.h"

#include "synth/song_reader.h"

#define DEFAULT_RAMP MS(5)
#define LONGEST_RAMP MS(6000)

static const char bad_duration[] = "expected a duration from 0.5ms to 60s";
static const char bad_level[] = "expected a level from 0% to 100%";
static const char too_high[] = "the frequency reaches half the sample rate";

static bool take_duration(Words* words, SongStep* step) {
  return words_take_quantity(words, UNIT_TIME, SONG_SHORTEST_STEP, SONG_LONGEST_STEP,
                             &step->duration);
}

static const char* take_level(Words* words, SongStep* step) {
  uint32_t level;
  if (!words_take_quantity(words, UNIT_SHARE, 0, FULL_LEVEL, &level)) {
    return bad_level;
  }
  step->level = level;
  return NULL;
}

static const char* take_frequency(const StepReader* reader, Words* words, Millihertz* frequency) {
  if (!words_take_quantity(words, UNIT_FREQUENCY, HZ(1), UINT32_MAX, frequency)) {
    return "expected a frequency from 1Hz to below half the sample rate";
  }
  return *frequency >= reader->sample_rate / 2 ? too_high : NULL;
}

static const char* take_ramp(Words* words, uint16_t* ramp) {
  Microseconds duration;
  if (!words_take_quantity(words, UNIT_TIME, 0, LONGEST_RAMP, &duration)) {
    return "expected a ramp from 0ms to 6s";
  }
  *ramp = (uint16_t)(duration / SONG_RAMP_UNIT);
  return NULL;
}

static const char* take_law(Words* words, SongStep* step) {
  const int law = words_take_one_of(words, law_names);
  if (law < 0) {
    return "expected a law: " LAW_LIST;
  }
  step->law = (unsigned)law;
  return NULL;
}

static const char* take_lobes(Words* words, SongStep* step) {
  uint32_t lobes;
  if (!words_take_quantity(words, UNIT_COUNT, 1, MOST_LOBES, &lobes)) {
    return "expected from 1 to 20 lobes";
  }
  step->lobes = lobes;
  return NULL;
}

static const char* take_harmonics(StepReader* reader, Words* words) {
  Timbre* const timbre = &reader->timbre;
  const int count = words_take_digits(words, timbre->strengths, TIMBRE_MOST_HARMONICS);
  if (count < 0) {
    return "expected the harmonics as 1 to 16 digits from 0 to f, as in f8c4";
  }
  if ((unsigned)count > reader->most_harmonics) {
    return "voice 2 has at most 4 harmonics";
  }
  timbre->harmonics = (uint8_t)count;
  for (int k = 0; k < count; ++k) {
    if (timbre->strengths[k] != 0) {
      return NULL;
    }
  }
  return "at least one harmonic must be above 0";
}

static const char* take_noise(StepReader* reader, Words* words) {
  const uint32_t percent = FULL_LEVEL / TIMBRE_ALL_NOISE;
  uint32_t share;
  if (!words_take_quantity(words, UNIT_SHARE, 0, FULL_LEVEL, &share) || share % percent != 0) {
    return "expected the noise as a whole percentage from 0% to 100%";
  }
  reader->timbre.noise = (uint8_t)(share / percent);
  if (reader->timbre.harmonics == 0) {
    reader->timbre.harmonics = 1;
    reader->timbre.strengths[0] = TIMBRE_STRONGEST;
  }
  return NULL;
}

static const char* take_tone_option(StepReader* reader, Words* words) {
  static const char* const options[] = {"to",      "law",       "lobes", "level", "attack",
                                        "release", "harmonics", "noise", NULL};
  enum { TO, LAW, LOBES, LEVEL, ATTACK, RELEASE, HARMONICS, NOISE };
  SongStep* const step = &reader->step;
  const int option = words_take_one_of(words, options);
  if (reader->most_harmonics == 0 && (option < 0 || option >= HARMONICS)) {
    return option < 0 ? "expected to, law, lobes, level, attack or release"
                      : "harmonics and noise need the first line '" SONG_FORMAT_NAME " 2'";
  }
  switch (option) {
  case TO: return take_frequency(reader, words, &step->to);
  case LAW: return take_law(words, step);
  case LOBES: return take_lobes(words, step);
  case LEVEL: return take_level(words, step);
  case ATTACK: return take_ramp(words, &step->attack);
  case RELEASE: return take_ramp(words, &step->release);
  case HARMONICS: return take_harmonics(reader, words);
  case NOISE: return take_noise(reader, words);
  default: return "expected to, law, lobes, level, attack, release, harmonics or noise";
  }
}

static const char* check_tone(const StepReader* reader, const SongStep* step) {
  if (reader->most_harmonics != 0 && step->duration < SONG_SHORTEST_DUET_TONE) {
    return "a tone of format 2 lasts at least 2ms";
  }
  if ((step->attack + step->release) * SONG_RAMP_UNIT > step->duration) {
    return "the attack and release together are longer than the tone";
  }
  const Sweep sweep = sweep_make((Law)step->law, step->lobes, step->from, step->to);
  int32_t lowest;
  int32_t highest;
  sweep_range(&sweep, &lowest, &highest);
  if (lowest < (int32_t)HZ(1)) {
    return "the law swings below 1Hz";
  }
  return (Millihertz)highest >= reader->sample_rate / 2 ? too_high : NULL;
}

const char* step_read_tone(StepReader* reader, Words* words) {
  SongStep* const step = &reader->step;
  if (!take_duration(words, step)) {
    return bad_duration;
  }
  const char* error = take_frequency(reader, words, &step->from);
  const Microseconds ramp = step->duration / 2 < DEFAULT_RAMP ? step->duration / 2 : DEFAULT_RAMP;
  step->to = step->from;
  step->lobes = DEFAULT_LOBES;
  step->level = FULL_LEVEL;
  step->attack = step->release = (uint16_t)(ramp / SONG_RAMP_UNIT);
  while (!error && !words_at_end(words)) {
    error = take_tone_option(reader, words);
  }
  return error ? error : check_tone(reader, step);
}

const char* step_read_point(StepReader* reader, Words* words) {
  SongStep* const step = &reader->step;
  if (!take_duration(words, step) &&
      !words_take_quantity(words, UNIT_TIME, 0, 0, &step->duration)) {
    return bad_duration;
  }
  const char* error = take_frequency(reader, words, &step->to);
  error = error ? error : take_level(words, step);
  if (error || reader->most_harmonics == 0 || words_at_end(words)) {
    return error;
  }
  error = take_harmonics(reader, words);
  return error || words_at_end(words) ? error : take_noise(reader, words);
}

const char* step_read_rest(StepReader* reader, Words* words) {
  return take_duration(words, &reader->step) ? NULL : bad_duration;
}
