// Enables an interrupt that it has no handler for.
#include <bigboard.h>

int main(void) {
  vector_set_priority(VECTOR_TIMER_5, 1);
  irq_enable(IRQ_TIMER_5);
  irq_raise(IRQ_TIMER_5);
  interrupts_enable();
  return 0;
}
