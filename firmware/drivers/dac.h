// The MCP4822, for use in the most urgent handler. A write comes in two halves, so that the
// caller can work while the word goes out.
#ifndef DRIVERS_DAC_H
#define DRIVERS_DAC_H

#include "drivers/spi2.h"

/// Active, at a gain of 1: half a millivolt a code.
typedef enum { DAC_A = 0x3000, DAC_B = 0xB000 } DacChannel;
#define DAC_CODES 4096u

static inline void dac_init(void) { spi2_init(); }

static inline void dac_begin(DacChannel channel, uint32_t code) {
  sfr_clear(LATB, DAC_SELECT_PIN);
  spi2_begin_word(channel | code);
}

/// The output changes here.
static inline void dac_finish(void) {
  (void)spi2_finish_word();
  sfr_set(LATB, DAC_SELECT_PIN);
}

#endif
