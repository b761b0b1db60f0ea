/* Reading numbers, for scanf and for strtol and its kin. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct {
  /* Null for letters that come from `get`. */
  const char* text;
  int (*get)(void);
  /* A letter from `get` that was looked at but not taken, or EOF. */
  int waiting;
  int taken;
  /* The value of `taken` at which the field ends. */
  int limit;
  /* The value of `taken` just after the last complete number. */
  int accepted;
} Input;

static inline Input text_input(const char* text) {
  return (Input){.text = text, .limit = __INT_MAX__};
}

/* The next letter, or EOF at the end of the text or the field. */
int __peek(Input* input);
void __take(Input* input);
void __skip_spaces(Input* input);

typedef struct {
  uint64_t magnitude;
  bool negative;
  bool overflow;
} Integer;

/* Each says whether there was a number. Base 0 goes by the prefix, as in C. */
bool __scan_integer(Input* input, int base, Integer* result);
bool __scan_real(Input* input, long double* result);
