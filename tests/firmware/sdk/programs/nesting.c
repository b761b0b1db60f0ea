// Writes down the order in which handlers of three priorities begin and end.
#include <bigboard.h>

volatile char trail[32];
static unsigned length;

static void mark(char what) {
  // The chip takes a few instructions to act on a flag.
  for (volatile int i = 0; i < 4; ++i) {
  }
  trail[length++] = what;
}

INTERRUPT_HANDLER(EXTERNAL_0, low_handler) {
  irq_clear(IRQ_EXTERNAL_0);
  mark('l');
}

INTERRUPT_HANDLER(TIMER_3, middle_handler) {
  irq_clear(IRQ_TIMER_3);
  mark('(');
  irq_raise(IRQ_EXTERNAL_0);
  mark('.');
  irq_raise(IRQ_DMA3);
  mark(')');
}

INTERRUPT_HANDLER(DMA_3, high_handler) {
  irq_clear(IRQ_DMA3);
  mark('H');
}

int main(void) {
  vector_set_priority(VECTOR_EXTERNAL_0, 1);
  vector_set_priority(VECTOR_TIMER_3, 7);
  vector_set_priority(VECTOR_TIMER_3, 2);
  vector_set_priority(VECTOR_DMA_3, 5);
  irq_enable(IRQ_EXTERNAL_0);
  irq_enable(IRQ_TIMER_3);
  irq_enable(IRQ_DMA3);

  irq_raise(IRQ_TIMER_3);
  mark('a');
  interrupts_enable();
  mark('b');

  const uint32_t outer = interrupts_disable();
  interrupts_restore(interrupts_disable());
  irq_raise(IRQ_DMA3);
  // A request ends the WAIT even while it is masked.
  cpu_idle();
  mark(irq_is_raised(IRQ_DMA3) ? 'c' : '?');
  interrupts_restore(outer);
  mark('d');
  return 0;
}
