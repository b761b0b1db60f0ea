// The commands that show and change calls. Each reports its own errors, and then changes nothing.
#ifndef CONCERT_DESIGNER_H
#define CONCERT_DESIGNER_H

#include "apps/concert/calls.h"
#include "synth/words.h"

/// Takes a call's name.
bool designer_take_call(Words* words, CallId* call);

/// CALL
void designer_show(Words* words);
/// CALL [PART] SETTING VALUE...
void designer_set(Words* words);

// Each fills in the call of its own name, and returns whether it did.

/// FROM TO STEPS PERIODS REPEATS DUTY PAUSE [LAW [LOBES]]
bool designer_chirp(Words* words);
/// FREQUENCY PERIODS DUTY DUTY-TO REPEATS PAUSE
bool designer_phaser(Words* words);

#endif
