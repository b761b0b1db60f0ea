// Host firmware that takes its process with it, once the serial cable sends anything.
#include <bigboard.h>
#include <signal.h>

#include "drivers/serial.h"

int main(void) {
  serial_init();
  interrupts_enable();
  for (char character; !serial_read(&character);) {
    cpu_idle();
  }
  return raise(SIGKILL);
}
