#include "synth/song_reader.h"

#include "synth/packed_step.h"
#include "synth/step_reader.h"

#define MOST_REPEATS 1000u

static const char ends_loud[] = "a run of points must end at 0%";

void song_reader_init(SongReader* reader, SongStep* steps, size_t capacity,
                      Millihertz sample_rate) {
  const SongReader fresh = {.steps = steps, .capacity = capacity, .sample_rate = sample_rate};
  *reader = fresh;
}

static const char* read_point(SongReader* reader, Words* words, StepReader* line) {
  const char* const error = step_read_point(line, words);
  if (error) {
    return error;
  }
  if (line->step.duration == 0 && (reader->level != 0 || line->step.level != 0)) {
    return "a point of 0ms can only set the pitch in silence, at 0%";
  }
  reader->level = line->step.level;
  reader->point_line = reader->line;
  return NULL;
}

static const char* read_repeat(SongReader* reader, Words* words, SongStep* step) {
  if (!words_take_quantity(words, UNIT_COUNT, 1, MOST_REPEATS, &step->duration)) {
    return "expected from 1 to 1000 repeats";
  }
  if (reader->depth == SONG_DEEPEST_REPEAT) {
    return "repeats can be nested only 4 deep";
  }
  ++reader->depth;
  reader->blocks[reader->depth].line = reader->line;
  reader->blocks[reader->depth].takes_time = false;
  return NULL;
}

static const char* read_end(SongReader* reader) {
  if (reader->depth == 0) {
    return "this end has no repeat";
  }
  if (!reader->blocks[reader->depth].takes_time) {
    return "there is nothing to repeat";
  }
  reader->blocks[--reader->depth].takes_time = true;
  return NULL;
}

/// Returns -1 if the line is no step. In format 2, a line that begins with a number is a point.
static int take_kind(const SongReader* reader, Words* words) {
  static const char* const kinds[] = {"tone", "point", "rest", "repeat", "end", NULL};
  const char first = *words->rest;
  const bool is_number = first == '.' || (first >= '0' && first <= '9');
  return reader->format > 1 && is_number ? STEP_POINT : words_take_one_of(words, kinds);
}

static const char* read_step(SongReader* reader, Words* words, StepReader* line) {
  const int kind = take_kind(reader, words);
  if (kind < 0) {
    return reader->format == 1 ? "expected tone, point, rest, repeat, end or name"
                               : "expected tone, point, rest, repeat, end, voice or name";
  }
  if (kind != STEP_POINT && reader->level != 0) {
    reader->line = reader->point_line;
    return ends_loud;
  }
  line->step.kind = (unsigned)kind;
  switch (kind) {
  case STEP_TONE: return step_read_tone(line, words);
  case STEP_POINT: return read_point(reader, words, line);
  case STEP_REST: return step_read_rest(line, words);
  case STEP_REPEAT: return read_repeat(reader, words, &line->step);
  default: return read_end(reader);
  }
}

static const char* store_step(SongReader* reader, const StepReader* line) {
  if (reader->format == 1) {
    if (reader->length == reader->capacity) {
      return "the song is too long for the board, which holds 1000 steps";
    }
    reader->steps[reader->length++] = line->step;
    reader->bytes += sizeof(SongStep);
    return NULL;
  }
  uint8_t packed[LONGEST_PACKED_STEP];
  const size_t size = step_pack(&line->step, &line->timbre, packed);
  if (reader->bytes + size > reader->capacity * sizeof(SongStep)) {
    return "the song is too long for the board, which holds 20000 bytes of steps";
  }
  for (size_t i = 0; i < size; ++i) {
    ((uint8_t*)reader->steps)[reader->bytes++] = packed[i];
  }
  ++reader->length;
  return NULL;
}

static const char* add_step(SongReader* reader, Words* words) {
  const unsigned harmonics = reader->voice == 0 ? TIMBRE_MOST_HARMONICS : SECOND_VOICE_HARMONICS;
  StepReader line = {reader->sample_rate, reader->format == 1 ? 0 : harmonics};
  const char* const error = read_step(reader, words, &line);
  if (error) {
    return error;
  }
  if (!words_at_end(words)) {
    return "there is more on the line than expected";
  }
  if (line.step.level > reader->peaks[reader->voice]) {
    reader->peaks[reader->voice] = line.step.level;
  }
  // With this rule the DAC cannot clip, however the two voices fall together.
  if (reader->peaks[0] + reader->peaks[1] > (int)FULL_LEVEL) {
    return "the highest levels of the two voices add up to more than 100%";
  }
  if (line.step.kind != STEP_REPEAT && line.step.duration != 0) {
    reader->blocks[reader->depth].takes_time = true;
  }
  return store_step(reader, &line);
}

static const char* finish_voice(SongReader* reader) {
  if (reader->level != 0) {
    reader->line = reader->point_line;
    return ends_loud;
  }
  if (reader->depth > 0) {
    reader->line = reader->blocks[reader->depth].line;
    return "this repeat has no end";
  }
  return NULL;
}

static const char* read_voice(SongReader* reader, Words* words) {
  uint32_t number;
  if (reader->format == 1) {
    return "a second voice needs the first line '" SONG_FORMAT_NAME " 2'";
  }
  if (!words_take_quantity(words, UNIT_COUNT, 1, 2, &number) || !words_at_end(words)) {
    return "expected voice 1 or voice 2";
  }
  if (reader->voice != 0 || (number == 1 && reader->length != 0)) {
    return "each voice is written in one piece, and voice 1 comes first";
  }
  reader->voice = number - 1;
  reader->first_voice_bytes = reader->bytes;
  return finish_voice(reader);
}

static const char* read_header(SongReader* reader, Words* words) {
  if (!words_take(words, SONG_FORMAT_NAME) ||
      !words_take_quantity(words, UNIT_COUNT, 1, UINT32_MAX, &reader->format) ||
      !words_at_end(words)) {
    return "a song begins with the line '" SONG_FORMAT_NAME " 1' or '" SONG_FORMAT_NAME " 2'";
  }
  return reader->format <= SONG_NEWEST_FORMAT
             ? NULL
             : "only versions 1 and 2 of the song format are known";
}

/// A long name is cut short.
static void read_name(SongReader* reader, Words* words) {
  size_t length = 0;
  words_at_end(words);
  for (; length < SONG_LONGEST_NAME && words->rest[length] != '\0'; ++length) {
    reader->name[length] = words->rest[length];
  }
  reader->name[length] = '\0';
}

/// Copies a line without its comment and trailing spaces. Returns false if it is too long.
static bool copy_content(const char* line, char content[SONG_LONGEST_LINE + 1]) {
  size_t length = 0;
  for (size_t i = 0; line[i] != '\0' && line[i] != '#'; ++i) {
    length = line[i] == ' ' || line[i] == '\t' ? length : i + 1;
  }
  if (length > SONG_LONGEST_LINE) {
    return false;
  }
  for (size_t i = 0; i < length; ++i) {
    content[i] = line[i];
  }
  content[length] = '\0';
  return true;
}

const char* song_reader_take(SongReader* reader, const char* line) {
  char content[SONG_LONGEST_LINE + 1];
  Words words = {content};
  ++reader->line;
  if (!copy_content(line, content)) {
    return "the line is longer than 160 characters";
  }
  if (words_at_end(&words)) {
    return NULL;
  }
  if (reader->format == 0) {
    return read_header(reader, &words);
  }
  if (words_take(&words, "name")) {
    read_name(reader, &words);
    return NULL;
  }
  return words_take(&words, "voice") ? read_voice(reader, &words) : add_step(reader, &words);
}

const char* song_reader_finish(SongReader* reader) {
  const char* const error = finish_voice(reader);
  return error || reader->blocks[0].takes_time ? error : "the song is empty";
}

Song song_reader_song(const SongReader* reader) {
  const Song plain = {.steps = reader->steps, .length = reader->length};
  const Song packed = {
      .length = reader->bytes,
      .packed = (const uint8_t*)reader->steps,
      .second_voice = reader->voice == 0 ? reader->bytes : reader->first_voice_bytes};
  return reader->format == 1 ? plain : packed;
}
