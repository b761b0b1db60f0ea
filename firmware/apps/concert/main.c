// Bird calls made of stepped chirps, as square waves on the piezo or as sines through the DAC,
// singly or as a concert. docs/programs.md lists the controls.
#include "apps/concert/controls.h"
#include "apps/concert/screen.h"
#include "apps/concert/stage.h"
#include "drivers/threads.h"
#include "support/console.h"

int main(void) {
  static const Thread threads[] = {controls_thread, stage_thread, NULL};
  console_init();
  threads_start(threads);
  calls_restore();
  stage_init();
  console_say("concert ready");
  screen_run();
}
