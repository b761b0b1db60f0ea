// Holds the helicopter's arm at an angle, by PID control. Run it with --board helicopter.
// docs/parts.md describes the helicopter, and docs/programs.md lists the commands.
#include "drivers/adc.h"
#include "drivers/threads.h"
#include "drivers/timer.h"
#include "support/console.h"
#include "support/setting.h"

#define MOTOR_PIN BIT(3)
#define PWM_MODE 6u
/// Timer2 times both the PWM and the control loop.
#define LOOP_HZ 1000
#define PWM_PERIOD (BOARD_CLOCK_HZ / LOOP_HZ)

// Angles are in thousandths of a degree, and the drive is in millionths of full power.
#define LEVEL 90000
#define POT_TRAVEL 340000
#define FULL_DRIVE 1000000
/// One step of the ADC is a third of a degree, so the rate is measured over several samples.
#define RATE_SAMPLES 16

enum { ANGLE, PROPORTIONAL, INTEGRAL, DERIVATIVE, SETTING_COUNT };

static const Setting settings[SETTING_COUNT] = {
    {"angle", UNIT_COUNT, 0, 150, "a whole number of degrees from 0 to 150"},
    {"p", UNIT_COUNT, 0, 100, "a whole number from 0 to 100"},
    {"i", UNIT_COUNT, 0, 100, "a whole number from 0 to 100"},
    {"d", UNIT_COUNT, 0, 50, "a whole number from 0 to 50"},
};
/// A gain of 1 gives 0.1% of full power for each degree, degree-second or degree per second.
static volatile int32_t values[SETTING_COUNT] = {60, 12, 20, 3};

static int32_t clamp(int32_t value, int32_t most) {
  return value < 0 ? 0 : (value > most ? most : value);
}

static int32_t read_angle(void) {
  const int32_t half_steps = 2 * (int32_t)adc_read() + 1 - (int32_t)ADC_CODES;
  return LEVEL + half_steps * POT_TRAVEL / (2 * (int32_t)ADC_CODES);
}

INTERRUPT_HANDLER(TIMER_2, control_handler) {
  static int32_t past_angles[RATE_SAMPLES];
  static unsigned oldest;
  static int32_t error_sum;
  irq_clear(IRQ_TIMER_2);

  const int32_t angle = read_angle();
  const int32_t error = 1000 * values[ANGLE] - angle;
  // Taking the rate of the angle, and not of the error, avoids a kick when the target changes.
  const int32_t rate = (angle - past_angles[oldest]) * LOOP_HZ / RATE_SAMPLES;
  past_angles[oldest] = angle;
  oldest = (oldest + 1) % RATE_SAMPLES;

  const int32_t drive =
      values[PROPORTIONAL] * error + error_sum / LOOP_HZ - values[DERIVATIVE] * rate;
  // The sum must not wind up while the motor can do no more.
  if (error > 0 ? drive < FULL_DRIVE : drive > 0) {
    error_sum = clamp(error_sum + values[INTEGRAL] * error, FULL_DRIVE * LOOP_HZ);
  }
  sfr_write(OC1RS, (uint32_t)clamp(drive, FULL_DRIVE) / (FULL_DRIVE / PWM_PERIOD));
}

/// Returns the setting that a message names, or -1. The sliders 1 to 4 name them in order.
static int setting_of(Message* message) {
  if (message->kind == MESSAGE_SLIDER && message->id <= SETTING_COUNT) {
    return (int)message->id - 1;
  }
  return message->kind == MESSAGE_TEXT ? setting_take_name(&message->words, settings, SETTING_COUNT)
                                       : -1;
}

static void serial_thread(void) {
  Message message;
  while (console_read(&message)) {
    const int which = setting_of(&message);
    uint32_t value;
    if (which < 0 && message.kind == MESSAGE_TEXT && words_take(&message.words, "help")) {
      console_say("commands: $angle, $p, $i and $d, each with a number");
    } else if (which < 0) {
      console_refuse(&message);
    } else if (setting_take_value(&message.words, &settings[which], &value) &&
               setting_expect_end(&message.words)) {
      values[which] = (int32_t)value;
      console_say("%s %u", settings[which].name, value);
    }
  }
}

int main(void) {
  static const Thread threads[] = {serial_thread, NULL};
  console_init();
  threads_start(threads);
  adc_init(POT_ANALOG_INPUT);
  port_b_drive(MOTOR_PIN, 0);
  sfr_write(RPB3R, RPB3R_OC1);
  sfr_write(OC1CON, FIELD(OC1CON_OCM, PWM_MODE));
  sfr_set(OC1CON, OC1CON_ON);
  TIMER_START(2, PWM_PERIOD, PRIORITY_SAMPLE);
  console_say("helicopter ready");
  for (;;) {
    threads_sleep(1000);
  }
}
