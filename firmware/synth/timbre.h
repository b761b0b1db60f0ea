// What a voice of a format 2 song sounds like, apart from its pitch and its loudness.
#ifndef SYNTH_TIMBRE_H
#define SYNTH_TIMBRE_H

#include <stdint.h>

#define TIMBRE_MOST_HARMONICS 16u
/// The first voice has all the harmonics. The sample interrupt has time for only a few more.
#define SECOND_VOICE_HARMONICS 4u
#define TIMBRE_STRONGEST 15u
#define TIMBRE_DECIBELS_PER_STEP 3
#define TIMBRE_ALL_NOISE 100u

typedef struct {
  /// How many strengths are given. With none, the voice is a sine.
  uint8_t harmonics;
  /// The percentage of the level that is noise, in a band around each harmonic.
  uint8_t noise;
  /// The first is the fundamental's. 0 is silent, and the others are in steps of 3 dB.
  uint8_t strengths[TIMBRE_MOST_HARMONICS];
} Timbre;

#endif
