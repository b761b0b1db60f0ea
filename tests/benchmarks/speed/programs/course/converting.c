// Keeps the ADC converting half a million times a second, and adds up its results.
#include <xc.h>

#pragma config FNOSC = FRCPLL, FPLLIDIV = DIV_2, FPLLMUL = MUL_20, FPLLODIV = DIV_2
#pragma config FPBDIV = DIV_1, FWDTEN = OFF, JTAGEN = OFF

static volatile unsigned sum;

int main(void) {
  AD1CHSbits.CH0SA = 11;
  AD1CON3bits.ADCS = 1;
  AD1CON3bits.SAMC = 8;
  AD1CON1bits.SSRC = 7;
  AD1CON1bits.ON = 1;
  AD1CON1bits.ASAM = 1;
  for (;;) {
    sum += ADC1BUF0;
  }
}
