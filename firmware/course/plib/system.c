/* The calls that write protected registers: clocks, reset, the calendar and the flash. */
#include "unit.h"

#define FIRST_KEY 0xAA996655
#define SECOND_KEY 0x556699AA

/* Status does not use this bit, so it can carry DMA's state. */
#define DMA_WAS_SUSPENDED (1U << 31)

unsigned int __system_unlock(void) {
  const unsigned int status = INTDisableInterrupts() & ~DMA_WAS_SUSPENDED;
  const int was_suspended = DmaSuspend();
  SYSKEY = 0;
  SYSKEY = FIRST_KEY;
  SYSKEY = SECOND_KEY;
  return status | (was_suspended ? DMA_WAS_SUSPENDED : 0);
}

void __system_lock(unsigned int before) {
  SYSKEY = 0;
  DmaResume((before & DMA_WAS_SUSPENDED) != 0);
  INTRestoreInterrupts(before);
}

void __change_osccon(unsigned int mask, unsigned int bits) {
  const unsigned int before = __system_unlock();
  OSCCON = (OSCCON & ~mask) | bits;
  __system_lock(before);
}

static void switch_clock(unsigned int source) {
  __change_osccon(_OSCCON_NOSC_MASK, source);
  __change_osccon(0, _OSCCON_OSWEN_MASK);
  while (OSCCONbits.OSWEN) {
  }
}

void OSCConfig(unsigned int source, unsigned int multiplier, unsigned int pll_divider,
               unsigned int frc_divider) {
  /* The PLL cannot be changed while it drives the core. */
  switch_clock(OSC_FRC);
  __change_osccon(_OSCCON_PLLMULT_MASK | _OSCCON_PLLODIV_MASK | _OSCCON_FRCDIV_MASK,
                  multiplier | pll_divider | frc_divider);
  switch_clock(source);
}

unsigned int SYSTEMConfig(unsigned int system_clock, unsigned int flags) {
  const unsigned int fastest_bus = 80000000;
  mBMXDisableDRMWaitState();
  if (flags & SYS_CFG_PB_BUS) {
    OSCSetPBDIV(system_clock > fastest_bus ? OSC_PB_DIV_2 : OSC_PB_DIV_1);
  }
  return system_clock >> OSCCONbits.PBDIV;
}

void SoftReset(void) {
  __system_unlock();
  RSWRSTSET = _RSWRST_SWRST_MASK;
  for (;;) {
    (void)RSWRST;
  }
}

static unsigned int unlock_calendar(void) {
  const unsigned int before = __system_unlock();
  RTCCONSET = _RTCCON_RTCWREN_MASK;
  return before;
}

static void lock_calendar(unsigned int before) {
  RTCCONCLR = _RTCCON_RTCWREN_MASK;
  __system_lock(before);
}

rtccRes RtccGetClkStat(void) {
  if (!OSCCONbits.SOSCEN || !OSCCONbits.SOSCRDY) {
    return RTCC_SOSC_NRDY;
  }
  return RTCCONbits.RTCCLKON ? RTCC_CLK_ON : RTCC_CLK_NRDY;
}

static rtccRes start_calendar(int drift) {
  mOSCEnableSOSC();
  const unsigned int before = unlock_calendar();
  RTCALRM = 0;
  RTCCON = (__FIELD(RTCCON, CAL, (unsigned int)drift) & _RTCCON_CAL_MASK) | _RTCCON_ON_MASK |
           _RTCCON_RTCWREN_MASK;
  lock_calendar(before);
  return RtccGetClkStat();
}

rtccRes RtccInit(void) { return start_calendar(0); }

rtccRes RtccOpen(unsigned long time, unsigned long date, int drift) {
  RtccSetTimeDate(time, date);
  return start_calendar(drift);
}

void RtccSetTimeDate(unsigned long time, unsigned long date) {
  const unsigned int before = unlock_calendar();
  RTCTIME = time;
  RTCDATE = date;
  lock_calendar(before);
}

enum FlashOperation { PROGRAM_WORD = 1, PROGRAM_ROW = 3, ERASE_PAGE = 4 };

static unsigned int change_flash(enum FlashOperation operation, void* address) {
  const unsigned int status = INTDisableInterrupts();
  NVMADDR = KVA_TO_PA(address);
  NVMCON = _NVMCON_WREN_MASK | operation;
  NVMKEY = FIRST_KEY;
  NVMKEY = SECOND_KEY;
  NVMCONSET = _NVMCON_WR_MASK;
  while (NVMCONbits.WR) {
  }
  NVMCONCLR = _NVMCON_WREN_MASK;
  INTRestoreInterrupts(status);
  return NVMIsError();
}

unsigned int NVMWriteWord(void* address, unsigned int word) {
  NVMDATA = word;
  return change_flash(PROGRAM_WORD, address);
}

unsigned int NVMWriteRow(void* address, void* data) {
  NVMSRCADDR = KVA_TO_PA(data);
  return change_flash(PROGRAM_ROW, address);
}

unsigned int NVMErasePage(void* address) { return change_flash(ERASE_PAGE, address); }
