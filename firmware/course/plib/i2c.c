#include "unit.h"

#define I2C(name) UNIT_REGISTER(I2C1##name, module, 0x100)

enum {
  BUS_ACTIONS = _I2C1CON_SEN_MASK | _I2C1CON_RSEN_MASK | _I2C1CON_PEN_MASK | _I2C1CON_RCEN_MASK |
                _I2C1CON_ACKEN_MASK
};

void I2CConfigure(I2C_MODULE module, I2C_CONFIGURATION flags) {
  CLEAR(I2C(CON), I2C_STOP_IN_IDLE | I2C_ENABLE_HIGH_SPEED | I2C_ENABLE_SMB_SUPPORT |
                      I2C_ENABLE_SLAVE_CLOCK_STRETCHING);
  SET(I2C(CON), flags);
}

UINT32 I2CSetFrequency(I2C_MODULE module, UINT32 bus_clock, UINT32 rate) {
  I2C(BRG) = bus_clock / rate / 2 - 2;
  return bus_clock / 2 / (I2C(BRG) + 2);
}

void I2CEnable(I2C_MODULE module, BOOL enable) { SET_IF(I2C(CON), I2C_ON, enable); }
I2C_STATUS I2CGetStatus(I2C_MODULE module) { return I2C(STAT); }
void I2CClearStatus(I2C_MODULE module, I2C_STATUS status) { CLEAR(I2C(STAT), status); }
BOOL I2CBusIsIdle(I2C_MODULE module) { return (I2C(STAT) & (I2C_START | I2C_STOP)) != I2C_START; }
BOOL I2CTransmitterIsReady(I2C_MODULE module) { return !(I2C(STAT) & I2C_TRANSMITTER_FULL); }
BOOL I2CTransmissionHasCompleted(I2C_MODULE module) { return !(I2C(STAT) & I2C_TRANSMITTER_BUSY); }
BOOL I2CByteWasAcknowledged(I2C_MODULE module) { return !(I2C(STAT) & _I2C1STAT_ACKSTAT_MASK); }
BOOL I2CReceivedDataIsAvailable(I2C_MODULE module) { return !!(I2C(STAT) & I2C_DATA_AVAILABLE); }
BOOL I2CAcknowledgeHasCompleted(I2C_MODULE module) { return !(I2C(CON) & _I2C1CON_ACKEN_MASK); }
BYTE I2CGetByte(I2C_MODULE module) { return I2C(RCV); }
void I2CStop(I2C_MODULE module) { SET(I2C(CON), _I2C1CON_PEN_MASK); }

static I2C_RESULT collision(I2C_MODULE module) {
  return I2C(STAT) & (I2C_ARBITRATION_LOSS | I2C_TRANSMITTER_OVERFLOW) ? I2C_MASTER_BUS_COLLISION
                                                                       : I2C_SUCCESS;
}

I2C_RESULT I2CStart(I2C_MODULE module) {
  SET(I2C(CON), _I2C1CON_SEN_MASK);
  return collision(module);
}

I2C_RESULT I2CRepeatStart(I2C_MODULE module) {
  SET(I2C(CON), _I2C1CON_RSEN_MASK);
  return collision(module);
}

I2C_RESULT I2CSendByte(I2C_MODULE module, BYTE byte) {
  I2C(TRN) = byte;
  return collision(module);
}

I2C_RESULT I2CReceiverEnable(I2C_MODULE module, BOOL enable) {
  SET_IF(I2C(CON), _I2C1CON_RCEN_MASK, enable);
  return I2C(STAT) & I2C_RECEIVER_OVERFLOW ? I2C_RECEIVE_OVERFLOW : I2C_SUCCESS;
}

void I2CAcknowledgeByte(I2C_MODULE module, BOOL acknowledge) {
  SET_IF(I2C(CON), _I2C1CON_ACKDT_MASK, !acknowledge);
  SET(I2C(CON), _I2C1CON_ACKEN_MASK);
}

void __i2c_wait_until_idle(I2C_MODULE module) {
  while ((I2C(CON) & BUS_ACTIONS) || !I2CTransmissionHasCompleted(module)) {
  }
}

int __i2c_write(I2C_MODULE module, BYTE byte) {
  I2C(TRN) = byte;
  if (I2C(STAT) & I2C_TRANSMITTER_OVERFLOW) {
    return -1;
  }
  __i2c_wait_until_idle(module);
  return I2CByteWasAcknowledged(module) ? 0 : -2;
}

BYTE __i2c_read(I2C_MODULE module) {
  I2CReceiverEnable(module, TRUE);
  __i2c_wait_until_idle(module);
  I2CClearStatus(module, I2C_RECEIVER_OVERFLOW);
  return I2C(RCV);
}
