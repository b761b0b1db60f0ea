// Reads a line of text as words and quantities, for song files and serial commands alike.
#ifndef SYNTH_WORDS_H
#define SYNTH_WORDS_H

#include <stdbool.h>
#include <stdint.h>

/// What is left of a line. Letter case does not matter. A function that returns false, or -1,
/// has taken nothing.
typedef struct {
  const char* rest;
} Words;

/// A number with a point, and then its unit, with or without a space between.
typedef enum {
  /// A whole number.
  UNIT_COUNT,
  /// s, ms or us, and ms if there is none. In microseconds.
  UNIT_TIME,
  /// Hz or kHz, and Hz if there is none. In millihertz.
  UNIT_FREQUENCY,
  /// With or without a percent sign. In hundredths of a percent.
  UNIT_SHARE,
  /// C or F, and C if there is none. In thousandths of a degree Fahrenheit.
  UNIT_TEMPERATURE
} Unit;

/// Also passes over spaces.
bool words_at_end(Words* words);
bool words_take(Words* words, const char* word);
/// The index of the next word in a list that ends with a null pointer.
int words_take_one_of(Words* words, const char* const* list);
/// Only if it lies from `least` to `most`.
bool words_take_quantity(Words* words, Unit unit, uint32_t least, uint32_t most, uint32_t* value);

#endif
