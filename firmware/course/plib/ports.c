#include "unit.h"

#define PORT(name) UNIT_REGISTER(name##A, port, 0x100)

unsigned int PORTRead(IoPortId port) { return PORT(PORT); }
unsigned int PORTReadBits(IoPortId port, unsigned int bits) { return PORT(PORT) & bits; }
void PORTWrite(IoPortId port, unsigned int bits) { PORT(LAT) = bits; }
void PORTSetBits(IoPortId port, unsigned int bits) { SET(PORT(LAT), bits); }
void PORTClearBits(IoPortId port, unsigned int bits) { CLEAR(PORT(LAT), bits); }
void PORTToggleBits(IoPortId port, unsigned int bits) { INVERT(PORT(LAT), bits); }

static void set_pins(IoPortId port, unsigned int bits, BOOL analog, BOOL input) {
  SET_IF(PORT(TRIS), bits, input);
  SET_IF(PORT(ANSEL), bits, analog);
}

void PORTSetPinsDigitalIn(IoPortId port, unsigned int bits) { set_pins(port, bits, FALSE, TRUE); }
void PORTSetPinsDigitalOut(IoPortId port, unsigned int bits) { set_pins(port, bits, FALSE, FALSE); }
void PORTSetPinsAnalogIn(IoPortId port, unsigned int bits) { set_pins(port, bits, TRUE, TRUE); }
void PORTSetPinsAnalogOut(IoPortId port, unsigned int bits) { set_pins(port, bits, TRUE, FALSE); }

void PORTResetPins(IoPortId port, unsigned int bits) {
  PORTSetPinsAnalogIn(port, bits);
  PORTClearBits(port, bits);
}
