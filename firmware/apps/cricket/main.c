// The snowy tree cricket, which sings from reset. docs/programs.md lists the controls.
#include "apps/cricket/controls.h"
#include "apps/cricket/screen.h"
#include "drivers/audio.h"
#include "drivers/threads.h"
#include "drivers/timer.h"
#include "support/console.h"

#define SAMPLE_RATE 40000u

static Cricket cricket = {SNOWY_TREE_CRICKET};

INTERRUPT_HANDLER(TIMER_2, audio_handler) {
  irq_clear(IRQ_TIMER_2);
  audio_output();
}

static void serial_thread(void) {
  Message message;
  while (console_read(&message)) {
    controls_obey(&message, &cricket.song);
  }
}

int main(void) {
  static const Thread threads[] = {serial_thread, audio_thread, NULL};
  console_init();
  threads_start(threads);
  audio_init();
  TIMER_START(2, audio_set_rate(SAMPLE_RATE), PRIORITY_SAMPLE);
  audio_play(cricket_next_note, &cricket);
  console_say("cricket ready");
  screen_run(&cricket.song);
}
