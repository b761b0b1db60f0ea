// Rewrites single bits of a port in a tight loop at 64 MHz, as a bit-banged bus does.
#include <xc.h>

#pragma config FNOSC = FRCPLL, FPLLIDIV = DIV_2, FPLLMUL = MUL_16, FPLLODIV = DIV_1
#pragma config FPBDIV = DIV_1, FWDTEN = OFF, JTAGEN = OFF

int main(void) {
  TRISBCLR = 1 << 7 | 1 << 8;
  for (unsigned count = 0;; ++count) {
    LATBbits.LATB7 = count >> 1 & 1;
    LATBbits.LATB8 = 1;
    LATBbits.LATB8 = 0;
  }
}
