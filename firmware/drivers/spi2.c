#include "drivers/spi2.h"

void spi2_init(void) {
  if ((sfr_read(SPI2CON) & SPI2CON_ON) != 0) {
    return;
  }
  const uint32_t selects = DAC_SELECT_PIN | EXPANDER_SELECT_PIN;
  port_b_drive(selects | SPI2_CLOCK_PIN | SPI2_OUT_PIN, selects);
  sfr_write(RPB5R, RPB5R_SDO2);
  sfr_write(SDI2R, SDI2R_RA4);
  spi2_configure_for_dac();
}
