#include "unit.h"

#define DCH(name) UNIT_REGISTER(DCH0##name, channel, 0xC0)

enum {
  EVENT_ENABLES = DMA_EV_MATCH_EN | DMA_EV_START_IRQ_EN | DMA_EV_ABORT_IRQ_EN,
  EVENT_CONTROL = EVENT_ENABLES | _DCH0ECON_CHSIRQ_MASK | _DCH0ECON_CHAIRQ_MASK,
  ENABLE_SHIFT = _DCH0INT_CHERIE_POSITION,
};

int DmaSuspend(void) {
  const int was_suspended = DMACONbits.SUSPEND;
  DMACONSET = _DMACON_SUSPEND_MASK;
  while (DMACONbits.DMABUSY) {
  }
  return was_suspended;
}

void DmaResume(int was_suspended) { SET_IF(DMACON, _DMACON_SUSPEND_MASK, was_suspended); }

void DmaChnAbortTxfer(DmaChannel channel) {
  SET(DCH(ECON), _DCH0ECON_CABORT_MASK);
  while (DCH(ECON) & _DCH0ECON_CABORT_MASK) {
  }
}

void DmaChnOpen(DmaChannel channel, DmaChannelPri priority, DmaOpenFlags flags) {
  DmaChnIntDisable(channel);
  DMACONSET = _DMACON_ON_MASK;
  DmaChnAbortTxfer(channel);
  CLEAR(DCH(ECON), EVENT_ENABLES);
  DCH(INT) = 0;
  DmaChnClrIntFlag(channel);
  if (flags & DMA_OPEN_MATCH) {
    SET(DCH(ECON), DMA_EV_MATCH_EN);
  }
  DCH(CON) = (flags & ~DMA_OPEN_MATCH) | DMA_CTL_PRI(priority);
}

void DmaChnEnable(DmaChannel channel) { SET(DCH(CON), DMA_CTL_CHN_EN); }

void DmaChnDisable(DmaChannel channel) {
  CLEAR(DCH(CON), DMA_CTL_CHN_EN);
  while (DCH(CON) & _DCH0CON_CHBUSY_MASK) {
  }
}

void DmaChnSetSrcAdd(DmaChannel channel, const volatile void* source) {
  DCH(SSA) = KVA_TO_PA(source);
}

void DmaChnSetDstAdd(DmaChannel channel, volatile void* destination) {
  DCH(DSA) = KVA_TO_PA(destination);
}

void DmaChnSetTxfer(DmaChannel channel, const volatile void* source, volatile void* destination,
                    int source_size, int destination_size, int cell_size) {
  DmaChnSetSrcAdd(channel, source);
  DmaChnSetDstAdd(channel, destination);
  DCH(SSIZ) = source_size;
  DCH(DSIZ) = destination_size;
  DCH(CSIZ) = cell_size;
  DmaChnClrEvFlags(channel, DMA_EV_ALL_EVNTS);
}

void DmaChnForceTxfer(DmaChannel channel) { SET(DCH(ECON), _DCH0ECON_CFORCE_MASK); }

DmaTxferRes DmaChnStartTxfer(DmaChannel channel, DmaWaitMode wait, unsigned long tries) {
  const unsigned int done = DMA_EV_BLOCK_DONE | (wait == DMA_WAIT_CELL ? DMA_EV_CELL_DONE : 0);
  DmaChnClrEvFlags(channel, DMA_EV_ALL_EVNTS);
  DmaChnEnable(channel);
  DmaChnForceTxfer(channel);
  while (wait != DMA_WAIT_NOT) {
    const unsigned int events = DCH(INT);
    if (events & (DMA_EV_ERR | DMA_EV_ABORT)) {
      return events & DMA_EV_ERR ? DMA_TXFER_ADD_ERR : DMA_TXFER_ABORT;
    }
    if (events & done) {
      break;
    }
    if (events & DMA_EV_CELL_DONE) {
      DmaChnClrEvFlags(channel, DMA_EV_CELL_DONE);
      DmaChnForceTxfer(channel);
    }
    if (tries != 0 && --tries == 0) {
      return DMA_TXFER_TMO;
    }
  }
  return DMA_TXFER_OK;
}

void DmaChnSetMatchPattern(DmaChannel channel, int pattern) { DCH(DAT) = pattern; }
int DmaChnGetMatchPattern(DmaChannel channel) { return DCH(DAT); }
int DmaChnGetSrcPnt(DmaChannel channel) { return DCH(SPTR); }
int DmaChnGetDstPnt(DmaChannel channel) { return DCH(DPTR); }
int DmaChnGetCellPnt(DmaChannel channel) { return DCH(CPTR); }
int DmaChnGetEvDetect(DmaChannel channel) { return (DCH(CON) & _DCH0CON_CHEDET_MASK) != 0; }

void DmaChnSetControl(DmaChannel channel, unsigned int flags) { DCH(CON) = flags; }
void DmaChnSetControlFlags(DmaChannel channel, unsigned int flags) { SET(DCH(CON), flags); }
void DmaChnClrControlFlags(DmaChannel channel, unsigned int flags) { CLEAR(DCH(CON), flags); }

int DmaChnGetEventControl(DmaChannel channel) { return DCH(ECON) & EVENT_CONTROL; }
void DmaChnSetEventControlFlags(DmaChannel channel, unsigned int flags) { SET(DCH(ECON), flags); }
void DmaChnClrEventControlFlags(DmaChannel channel, unsigned int flags) { CLEAR(DCH(ECON), flags); }

void DmaChnSetEventControl(DmaChannel channel, unsigned int flags) {
  DCH(ECON) = flags & EVENT_CONTROL;
}

int DmaChnGetEvFlags(DmaChannel channel) { return DCH(INT) & DMA_EV_ALL_EVNTS; }
void DmaChnClrEvFlags(DmaChannel channel, unsigned int flags) { CLEAR(DCH(INT), flags); }
int DmaChnGetEvEnableFlags(DmaChannel channel) { return DCH(INT) >> ENABLE_SHIFT; }

void DmaChnSetEvEnableFlags(DmaChannel channel, unsigned int flags) {
  SET(DCH(INT), flags << ENABLE_SHIFT);
}

void DmaChnClrEvEnableFlags(DmaChannel channel, unsigned int flags) {
  CLEAR(DCH(INT), flags << ENABLE_SHIFT);
}
