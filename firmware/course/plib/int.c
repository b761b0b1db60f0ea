#include "unit.h"

void INTConfigureSystem(INT_SYSTEM_CONFIG config) {
  SET_IF(INTCON, _INTCON_MVEC_MASK, config == INT_SYSTEM_CONFIG_MULT_VECTOR);
}

void INTEnableSystemMultiVectoredInt(void) {
  INTConfigureSystem(INT_SYSTEM_CONFIG_MULT_VECTOR);
  INTEnableInterrupts();
}

void INTEnableSystemSingleVectoredInt(void) {
  INTConfigureSystem(INT_SYSTEM_CONFIG_SINGLE_VECTOR);
  INTEnableInterrupts();
}

unsigned int INTEnableInterrupts(void) { return __builtin_enable_interrupts(); }
unsigned int INTDisableInterrupts(void) { return __builtin_disable_interrupts(); }

void INTRestoreInterrupts(unsigned int status) {
  if (status & _CP0_STATUS_IE_MASK) {
    __builtin_enable_interrupts();
  } else {
    __builtin_disable_interrupts();
  }
}

#define OF_SOURCE(first) UNIT_REGISTER(first, source / 32 % 2, 0x10)

static unsigned int bits_of(INT_SOURCE source) {
  return ((2U << (source >> 8)) - 1) << source % 32;
}

void INTEnable(INT_SOURCE source, INT_EN_DIS enable) {
  SET_IF(OF_SOURCE(IEC0), bits_of(source), enable);
}

unsigned int INTGetEnable(INT_SOURCE source) { return OF_SOURCE(IEC0) & bits_of(source); }
void INTClearFlag(INT_SOURCE source) { CLEAR(OF_SOURCE(IFS0), bits_of(source)); }
void INTSetFlag(INT_SOURCE source) { SET(OF_SOURCE(IFS0), bits_of(source)); }
unsigned int INTGetFlag(INT_SOURCE source) { return OF_SOURCE(IFS0) & bits_of(source); }

/* Each vector has a byte of an IPC register, laid out like the core timer's. */
#define IPC UNIT_REGISTER(IPC0, vector / 4, 0x10)

static void set_level(INT_VECTOR vector, unsigned int mask, unsigned int bits) {
  CLEAR(IPC, mask << vector % 4 * 8);
  SET(IPC, (bits & mask) << vector % 4 * 8);
}

void INTSetVectorPriority(INT_VECTOR vector, INT_PRIORITY priority) {
  set_level(vector, _IPC0_CTIP_MASK, __FIELD(IPC0, CTIP, priority));
}

void INTSetVectorSubPriority(INT_VECTOR vector, INT_SUB_PRIORITY subpriority) {
  set_level(vector, _IPC0_CTIS_MASK, subpriority);
}

INT_PRIORITY INTGetVectorPriority(INT_VECTOR vector) {
  return (IPC >> vector % 4 * 8 & _IPC0_CTIP_MASK) >> _IPC0_CTIP_POSITION;
}

INT_SUB_PRIORITY INTGetVectorSubPriority(INT_VECTOR vector) {
  return IPC >> vector % 4 * 8 & _IPC0_CTIS_MASK;
}

unsigned int ReadCoreTimer(void) { return _CP0_GET_COUNT(); }
void WriteCoreTimer(unsigned int count) { _CP0_SET_COUNT(count); }
void UpdateCoreTimer(unsigned int period) { _CP0_SET_COMPARE(_CP0_GET_COMPARE() + period); }

void OpenCoreTimer(unsigned int period) {
  _CP0_SET_COUNT(0);
  _CP0_SET_COMPARE(period);
}
