// Square waves on the piezo, by output compare 1 on Timers 2 and 3 as one 32-bit timer. The
// hardware makes every edge; an interrupt at the start of each period sets up the next.
#ifndef DRIVERS_PIEZO_H
#define DRIVERS_PIEZO_H

#include <stdbool.h>

#include "synth/units.h"

void piezo_init(void);

/// The queue takes about 40 ms of sound, so what is added is soon heard.
bool piezo_has_room(void);
/// From 1 Hz to 20 kHz, and for at most 4000 s. `duty` is in hundredths of a percent.
void piezo_add_tone(Millihertz frequency, uint32_t duty, uint32_t periods);
/// For at most 100 s.
void piezo_add_rest(Microseconds duration);

/// Drops the queue and falls silent at once.
void piezo_cut(void);
bool piezo_is_playing(void);

#endif
