// The general chirp: a run of steady tones whose frequencies follow a law.
#ifndef CONCERT_CHIRP_H
#define CONCERT_CHIRP_H

#include "synth/sweep.h"

#define CHIRP_HIGHEST HZ(20000)
/// Duties are in hundredths of a percent.
#define PERCENT(whole) ((whole)*100u)

typedef struct {
  Millihertz from;
  Millihertz to;
  /// There is one tone more than there are steps.
  uint32_t steps;
  /// Of each tone.
  uint32_t periods;
  uint32_t repeats;
  /// The duty runs straight from one to the other. A phaser is a chirp in which only it changes.
  uint32_t duty;
  uint32_t duty_to;
  /// After each repeat.
  Microseconds pause;
  Law law;
  uint32_t lobes;
} Chirp;

/// One tone of a chirp, or if `frequency` is 0 a silence.
typedef struct {
  Millihertz frequency;
  uint32_t duty;
  uint32_t periods;
  Microseconds silence;
  /// Other tones of the same run.
  uint32_t tones_before;
  uint32_t tones_after;
} Beat;

static inline Sweep chirp_sweep(const Chirp* chirp) {
  return sweep_make(chirp->law, chirp->lobes, chirp->from, chirp->to);
}

/// `step` is from 0 to `steps`, and `sweep` is the chirp's own.
Beat chirp_tone(const Chirp* chirp, const Sweep* sweep, uint32_t step);

/// Null, or else why settings that are each in range cannot be played together.
const char* chirp_fault(const Chirp* chirp);

#endif
