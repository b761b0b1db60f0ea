#include "drivers/expander.h"

#include "drivers/spi2.h"

#define OPCODE_WRITE 0x40u
#define OPCODE_READ 0x41u

static uint8_t exchange(uint32_t byte) {
  spi2_begin_word(byte);
  return (uint8_t)spi2_finish_word();
}

static uint8_t transact(uint32_t opcode, uint32_t address, uint8_t value) {
  const uint32_t state = interrupts_disable();
  spi2_configure(0, 10000000);
  sfr_clear(LATB, EXPANDER_SELECT_PIN);
  exchange(opcode);
  exchange(address);
  const uint8_t answer = exchange(value);
  sfr_set(LATB, EXPANDER_SELECT_PIN);
  spi2_configure_for_dac();
  interrupts_restore(state);
  return answer;
}

void expander_init(void) { spi2_init(); }

void expander_write(ExpanderPort port, ExpanderRegister which, uint8_t value) {
  transact(OPCODE_WRITE, which + port, value);
}

uint8_t expander_read(ExpanderPort port, ExpanderRegister which) {
  return transact(OPCODE_READ, which + port, 0);
}
