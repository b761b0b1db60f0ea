#include "unit.h"

#define SPI(name) UNIT_REGISTER(SPI1##name, channel - SPI_CHANNEL1, 0x200)

void SpiChnClose(SpiChannel channel) {
  INTEnable(INT_SOURCE_SPI(channel), INT_DISABLED);
  CLEAR(SPI(CON), SPI_OPEN_ON);
  INTClearFlag(INT_SOURCE_SPI(channel));
}

void SpiChnOpen(SpiChannel channel, SpiOpenFlags flags, unsigned int divider) {
  SpiChnClose(channel);
  SPI(BRG) = divider / 2 - 1;
  (void)SPI(BUF);
  CLEAR(SPI(STAT), _SPI1STAT_SPIROV_MASK);
  SPI(CON) = flags | SPI_OPEN_ON;
}

void SpiChnEnable(SpiChannel channel, int enable) { SET_IF(SPI(CON), SPI_OPEN_ON, enable); }
void SpiChnConfigure(SpiChannel channel, SpiConfigFlags flags) { SPI(CON) = flags; }
void SpiChnSetBrg(SpiChannel channel, unsigned int brg) { SPI(BRG) = brg; }

unsigned int SpiChnSetBitRate(SpiChannel channel, unsigned int bus_clock, unsigned int rate) {
  SPI(BRG) = SpiBrgVal(bus_clock, rate);
  return bus_clock / (2 * (SPI(BRG) + 1));
}

int SpiChnGetStatus(SpiChannel channel) { return SPI(STAT); }
void SpiChnWriteC(SpiChannel channel, unsigned int word) { SPI(BUF) = word; }
unsigned int SpiChnReadC(SpiChannel channel) { return SPI(BUF); }

void SpiChnPutC(SpiChannel channel, unsigned int word) {
  while (SPI(STAT) & _SPI1STAT_SPITBF_MASK) {
  }
  SPI(BUF) = word;
}

unsigned int SpiChnGetC(SpiChannel channel) {
  const BOOL queued = (SPI(CON) & SPI_OPEN_ENHBUF) != 0;
  while (queued ? SPI(STAT) & _SPI1STAT_SPIRBE_MASK : !(SPI(STAT) & _SPI1STAT_SPIRBF_MASK)) {
  }
  return SPI(BUF);
}

void SpiChnPutS(SpiChannel channel, const void* buffer, unsigned int words) {
  const unsigned int mode = SPI(CON);
  for (unsigned int i = 0; i < words; ++i) {
    SpiChnPutC(channel, mode & SPI_OPEN_MODE32   ? ((const UINT32*)buffer)[i]
                        : mode & SPI_OPEN_MODE16 ? ((const UINT16*)buffer)[i]
                                                 : ((const UINT8*)buffer)[i]);
  }
}

int SpiChnGetRov(SpiChannel channel, int clear) {
  const int overflowed = (SPI(STAT) & _SPI1STAT_SPIROV_MASK) != 0;
  if (clear) {
    CLEAR(SPI(STAT), _SPI1STAT_SPIROV_MASK);
  }
  return overflowed;
}
