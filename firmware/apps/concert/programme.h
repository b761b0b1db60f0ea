// What is to be played, beat by beat: one call, or the concert. It knows no hardware.
#ifndef CONCERT_PROGRAMME_H
#define CONCERT_PROGRAMME_H

#include <stdbool.h>

#include "apps/concert/calls.h"

typedef struct {
  bool is_concert;
  uint32_t random;
  /// A bit for each bird that has sung in this round of the concert.
  uint32_t sung;
  /// Before the next bird.
  Microseconds wait;

  CallId call;
  /// Counts the calls begun, so that others can tell when one does.
  uint32_t calls_begun;
  uint32_t times_left;
  uint32_t part;
  /// A copy, so a change takes effect when the part next begins.
  Chirp chirp;
  Sweep sweep;
  uint32_t repeat;
  /// One past the last tone stands for the pause.
  uint32_t step;
} Programme;

void programme_begin_call(Programme* programme, CallId call, uint32_t times);
/// Goes on without end once the present call is over. The same seed gives the same concert.
void programme_add_concert(Programme* programme, uint32_t seed);
/// With no call before it.
void programme_begin_concert(Programme* programme, uint32_t seed);

/// Returns false at the end.
bool programme_next(Programme* programme, Beat* beat);

#endif
