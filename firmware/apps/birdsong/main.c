// The northern cardinal, played from buttons, recorded and played back, or any song sent over
// serial. docs/programs.md lists the controls.
#include "apps/birdsong/controls.h"
#include "apps/birdsong/playlist.h"
#include "apps/birdsong/screen.h"
#include "drivers/duet_audio.h"
#include "drivers/threads.h"
#include "support/console.h"

INTERRUPT_HANDLER(TIMER_2, audio_handler) {
  irq_clear(IRQ_TIMER_2);
  duet_audio_output();
}

int main(void) {
  static const Thread threads[] = {controls_thread, audio_thread, duet_audio_thread,
                                   playlist_thread, NULL};
  console_init();
  threads_start(threads);
  audio_init();
  duet_audio_init();
  controls_init();
  screen_run();
}
