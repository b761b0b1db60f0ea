#include "synth/words.h"

#include <stddef.h>

#define MILLION 1000000u

/// The result is the number times `scale`, plus `offset`. A Unit's first row is its default.
static const struct {
  Unit unit;
  const char* name;
  uint32_t scale;
  uint32_t offset;
} spellings[] = {
    {UNIT_COUNT, "", 1, 0},           {UNIT_TIME, "ms", 1000, 0},
    {UNIT_TIME, "s", MILLION, 0},     {UNIT_TIME, "us", 1, 0},
    {UNIT_FREQUENCY, "hz", 1000, 0},  {UNIT_FREQUENCY, "khz", MILLION, 0},
    {UNIT_SHARE, "%", 100, 0},        {UNIT_TEMPERATURE, "c", 1800, 32000},
    {UNIT_TEMPERATURE, "f", 1000, 0},
};

static bool is_space(char c) { return c == ' ' || c == '\t'; }
static bool is_digit(char c) { return c >= '0' && c <= '9'; }
static bool ends_word(char c) { return c == '\0' || is_space(c); }
static int lower(int c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; }

bool words_at_end(Words* words) {
  while (is_space(*words->rest)) {
    ++words->rest;
  }
  return *words->rest == '\0';
}

bool words_take(Words* words, const char* word) {
  if (words_at_end(words)) {
    return false;
  }
  const char* text = words->rest;
  for (; *word != '\0' && lower(*text) == lower(*word); ++word) {
    ++text;
  }
  if (*word != '\0' || !ends_word(*text)) {
    return false;
  }
  words->rest = text;
  return true;
}

int words_take_one_of(Words* words, const char* const* list) {
  for (int i = 0; list[i] != NULL; ++i) {
    if (words_take(words, list[i])) {
      return i;
    }
  }
  return -1;
}

int words_take_digits(Words* words, uint8_t* digits, int most) {
  if (words_at_end(words)) {
    return -1;
  }
  int count = 0;
  for (; !ends_word(words->rest[count]); ++count) {
    const int letter = lower(words->rest[count]);
    if (count == most || !(is_digit((char)letter) || (letter >= 'a' && letter <= 'f'))) {
      return -1;
    }
    digits[count] = (uint8_t)(letter >= 'a' ? letter - 'a' + 10 : letter - '0');
  }
  words->rest += count;
  return count;
}

/// Digits past the sixth decimal place are dropped.
static bool take_number(Words* words, uint32_t* whole, uint32_t* millionths) {
  const char* text = words->rest;
  if (!is_digit(text[text[0] == '.'])) {
    return false;
  }
  uint64_t sum = 0;
  for (; is_digit(*text); ++text) {
    sum = sum * 10 + (uint32_t)(*text - '0');
    if (sum > UINT32_MAX) {
      return false;
    }
  }
  *whole = (uint32_t)sum;
  *millionths = 0;
  if (*text == '.') {
    for (uint32_t place = MILLION / 10; is_digit(*++text); place /= 10) {
      *millionths += place * (uint32_t)(*text - '0');
    }
  }
  words->rest = text;
  return true;
}

static size_t take_spelling(Words* words, Unit unit) {
  size_t first = 0;
  while (spellings[first].unit != unit) {
    ++first;
  }
  const size_t count = sizeof spellings / sizeof spellings[0];
  for (size_t i = first; i < count && spellings[i].unit == unit; ++i) {
    Words trial = *words;
    if (words_take(&trial, spellings[i].name)) {
      *words = trial;
      return i;
    }
  }
  return first;
}

bool words_take_quantity(Words* words, Unit unit, uint32_t least, uint32_t most, uint32_t* value) {
  Words trial = *words;
  uint32_t whole;
  uint32_t millionths;
  if (words_at_end(&trial) || !take_number(&trial, &whole, &millionths)) {
    return false;
  }
  const size_t spelling = take_spelling(&trial, unit);
  const uint64_t scale = spellings[spelling].scale;
  const uint64_t result =
      whole * scale + (millionths * scale + MILLION / 2) / MILLION + spellings[spelling].offset;
  if (!ends_word(*trial.rest) || (unit == UNIT_COUNT && millionths != 0) || result < least ||
      result > most) {
    return false;
  }
  *value = (uint32_t)result;
  *words = trial;
  return true;
}
