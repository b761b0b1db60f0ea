// Plays the programme on the piezo or through the DAC.
#ifndef CONCERT_STAGE_H
#define CONCERT_STAGE_H

#include "apps/concert/programme.h"

typedef enum { OUTPUT_PIEZO, OUTPUT_DAC } Output;

/// Unless it is told otherwise first, the start signal and the concert follow shortly.
void stage_init(void);
void stage_thread(void);

// Each cuts off whatever is playing.
void stage_play(CallId call, uint32_t times);
void stage_play_concert(uint32_t seed);
void stage_stop(void);
/// A concert goes on with its next bird.
void stage_set_output(Output output);

Output stage_output(void);
bool stage_is_playing(void);
/// The present call, or the last.
const Programme* stage_programme(void);

#endif
