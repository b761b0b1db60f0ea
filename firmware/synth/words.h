// Reads a line of text as words and quantities, for song files and serial commands alike.
#ifndef SYNTH_WORDS_H
#define SYNTH_WORDS_H

#include <stdbool.h>
#include <stdint.h>

/// The part of a line that is not read yet. Letter case does not matter. A function that returns
/// false or -1 has read nothing.
typedef struct {
  const char* rest;
} Words;

/// A quantity is a decimal number and then its unit, with or without a space between them.
typedef enum {
  /// A whole number.
  UNIT_COUNT,
  /// The unit is s, ms or us, and ms by default. The value is in microseconds.
  UNIT_TIME,
  /// The unit is Hz or kHz, and Hz by default. The value is in millihertz.
  UNIT_FREQUENCY,
  /// The percent sign is optional. The value is in hundredths of a percent.
  UNIT_SHARE,
  /// The unit is C or F, and C by default. The value is in thousandths of a degree Fahrenheit.
  UNIT_TEMPERATURE
} Unit;

/// Skips any spaces, and returns whether the line has ended.
bool words_at_end(Words* words);
bool words_take(Words* words, const char* word);
/// Returns the index of the next word in `list`, which ends with a null pointer.
int words_take_one_of(Words* words, const char* const* list);
/// Reads a word of up to `most` hexadecimal digits into `digits`. Returns how many there are.
int words_take_digits(Words* words, uint8_t* digits, int most);
/// Reads a quantity, but only if it lies from `least` to `most`.
bool words_take_quantity(Words* words, Unit unit, uint32_t least, uint32_t most, uint32_t* value);

#endif
