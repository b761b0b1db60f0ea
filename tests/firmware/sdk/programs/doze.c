// Sleeps until the watchdog wakes it, over and over.
#include <bigboard.h>

CONFIGURATION_WORDS(DEFAULT_DEVCFG3, DEFAULT_DEVCFG2, 0xFFE3CF59u, DEFAULT_DEVCFG0);

volatile uint32_t wakings;
volatile uint32_t count;

int main(void) {
  sfr_write(SYSKEY, 0xAA996655);
  sfr_write(SYSKEY, 0x556699AA);
  sfr_set(OSCCON, OSCCON_SLPEN);
  for (;;) {
    cpu_idle();
    ++wakings;
    count = core_timer_count();
  }
}
