// A solution of the birdsong lab that is as unlike the built-in one as the handout allows: slow to
// start and to answer, with a coarse table, on channel B, and with no DAC writes while it is
// silent. VARIANT gives it one habit or one fault more.
#include "drivers/dac.h"
#include "drivers/serial.h"
#include "drivers/timer.h"
#include "synth/voice.h"

enum {
  PLAIN,
  IDLES_AT_ZERO,
  WRONG_SWEEP,
  NO_ENVELOPE,
  REPEATS_WHILE_HELD,
  PLAYS_ON_RELEASE_TOO,
  FORGETS_PAUSES
};
enum { SWOOP = 1, CHIRP, PAUSE };

#define LENGTH 5720
#define RAMP 1000
#define TICK_MS 10

static volatile int sound;
static volatile int sample = LENGTH;
static volatile unsigned ticks;

static int hertz_at(int x) {
  if (sound == SWOOP) {
    return 1740 + 260 * voice_sine_table[x * 128 / LENGTH] / 32767;
  }
  return 2000 + (VARIANT == WRONG_SWEEP ? x * 5000 / LENGTH : x * x / 6544);
}

/// From 0 to RAMP.
static int level_at(int x) {
  const int from_an_end = x < LENGTH / 2 ? x : LENGTH - 1 - x;
  if (sound == PAUSE || x == LENGTH - 1) {
    return 0;
  }
  return VARIANT == NO_ENVELOPE || from_an_end > RAMP ? RAMP : from_an_end;
}

INTERRUPT_HANDLER(TIMER_2, sample_handler) {
  static uint32_t phase;
  irq_clear(IRQ_TIMER_2);
  const int x = sample++;
  phase = x == 0 ? 0 : phase + (uint32_t)hertz_at(x) * 97613u;
  const int wave = voice_sine_table[phase >> 24] / 17;
  const int level = level_at(x);
  dac_begin(DAC_B, (uint32_t)(VARIANT == IDLES_AT_ZERO ? (2048 + wave) * level / RAMP
                                                       : 2048 + wave * level / RAMP));
  dac_finish();
  if (sample == LENGTH) {
    sfr_write(T2CON, 0);
  }
}

INTERRUPT_HANDLER(TIMER_3, slow_tick_handler) {
  irq_clear(IRQ_TIMER_3);
  ++ticks;
}

static void sleep_ms(unsigned milliseconds) {
  for (const unsigned end = ticks + milliseconds / TICK_MS; ticks != end;) {
    cpu_idle();
  }
}

static void play(int which) {
  sound = which;
  sample = 0;
  TIMER_START(2, 909, 6);
  while (sample != LENGTH) {
    cpu_idle();
  }
}

static int recording[16];
static int recorded;
static bool is_recording;
static int held;

static void on_button(int id, bool is_down) {
  held = is_down ? id : 0;
  if (is_down && is_recording && recorded < 16 && (VARIANT != FORGETS_PAUSES || id != PAUSE)) {
    recording[recorded++] = id;
  } else if (!is_recording && (is_down || VARIANT == PLAYS_ON_RELEASE_TOO)) {
    sleep_ms(100);
    play(id);
  }
}

static void on_toggle(bool is_on) {
  is_recording = is_on;
  recorded = is_on ? 0 : recorded;
  for (int i = 0; i < recorded; ++i) {
    sleep_ms(20);
    play(recording[i]);
  }
}

int main(void) {
  static Voice unused_voice;
  voice_init(&unused_voice);
  TIMER_START(3, 400000 / 8, 2);
  sfr_set(T3CON, FIELD(T3CON_TCKPS, 3));
  interrupts_enable();
  sleep_ms(2000);
  serial_init();
  dac_init();

  char message[8];
  for (unsigned length = 0;;) {
    if (!serial_read(&message[length])) {
      if (VARIANT == REPEATS_WHILE_HELD && held != 0 && !is_recording) {
        play(held);
      }
      sleep_ms(30);
    } else if (message[length] != '\r') {
      length = (length + 1) % sizeof message;
    } else {
      length = 0;
      if (message[0] == 'b') {
        on_button(message[2] - '0', message[3] == '1');
      } else {
        on_toggle(message[3] == '1');
      }
    }
  }
}
