// Spoils its variables, and then leaves the watchdog to reset it from an empty loop. It runs at
// 20 MHz, with a watchdog of about 8 ms.
#include <bigboard.h>

CONFIGURATION_WORDS(DEFAULT_DEVCFG3, 0xFFFAFFD9u, 0xFFE3CF59u, DEFAULT_DEVCFG0);

volatile int32_t given = 41;
volatile int32_t zeroed[5];
volatile uint32_t was_watchdog;
volatile uint32_t count_at_start;

int main(void) {
  count_at_start = core_timer_count();
  ++given;
  ++zeroed[0];
  ++zeroed[4];
  was_watchdog = FIELD_OF(RCON_WDTO, sfr_read(RCON));
  for (;;) {
  }
}
