#include <fmt/core.h>

#include "tests/sim/probes/findings/twins.hpp"

namespace bigboard::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Runs both twins of a `main` that has several faults, and returns the faulty one's findings as
/// "line id: message cure". `body` starts with a line break, and then line 1.
std::vector<std::string> findings_of(const std::string& body, Time length = 20ms) {
  const std::string source = R"(
    #define UNLOCK() (SYSKEY = 0, SYSKEY = 0xAA996655, SYSKEY = 0x556699AA)
    int main(void) {
    #line 1)" + body + "\nidle(); }";
  check_quiet(source, length);
  const Scratch scratch;
  std::vector<std::string> lines;
  for (const auto& reported :
       run_twin({.length = length}, build_twin(scratch, source, true)).findings) {
    const Finding& finding = reported.finding;
    lines.push_back(fmt::format("{} {}: {}. {}", reported.source.value_or("nowhere"),
                                finding.kind->id, finding.message, finding.cure));
  }
  return lines;
}

TEST(WriteCauses, APeriodIsTooWide) {
  // 400,000 - 6 x 65,536 = 6,784.
  check({{"value-too-wide"},
         "400000 was written to PR2, which uses only 16 bits and so takes it as 6784",
         R"(
    int main(void) {
      T2CON = FAULTY ? 0 : 8;
      PR2 = 400000;  // here
      idle();
    })"});
}

TEST(WriteCauses, OtherNumbersAreTooWide) {
  EXPECT_THAT(
      findings_of(R"(
      U1BRG = 65535 + FAULTY;
      SPI1BRG = -FAULTY;
      I2C1BRG = 4095 + FAULTY;
      DCH0SSIZ = 65536 + FAULTY;
      RPB7R = 5 + 16 * FAULTY;
      TMR1 = FAULTY ? 70000 : -100;
      OC1RS = FAULTY ? -5 : 5; OC1CON = 0x8006;
      PR3 = -1; PR4 = 400000; PR5 = 400000 >> 16;)"),
      ElementsAre(HasSubstr("1 value-too-wide: 65536 was written to U1BRG"),
                  HasSubstr("2 value-too-wide: -1 was written to SPI1BRG, which uses only 13"),
                  HasSubstr("3 value-too-wide: 4096 was written to I2C1BRG"),
                  HasSubstr("4 value-too-wide: 65537 was written to DCH0SSIZ"),
                  HasSubstr("5 value-too-wide: 21 was written to RPB7R"),
                  HasSubstr("6 value-too-wide: 70000 was written to TMR1"),
                  HasSubstr("never negative")));
}

TEST(WriteCauses, PinSelectIsLocked) {
  const Report report =
      check({{"write-locked"}, "RPB7R is ignored, because CFGCON.IOLOCK is set", R"(
    int main(void) {
      if (!FAULTY) RPB7R = 5;
      SYSKEY = 0xAA996655; SYSKEY = 0x556699AA; CFGCON |= 1 << 13; SYSKEY = 0;
      RPB7R = 5;  // here
      idle();
    })"});
  EXPECT_THAT(report.findings.at(0).finding.cure, HasSubstr("Clear IOLOCK first"));
}

TEST(WriteCauses, OtherWritesAreLocked) {
  EXPECT_THAT(
      findings_of(R"(
      if (!FAULTY) UNLOCK(); OSCTUN = 63;
      CFGCON |= 1 << 13;
      if (FAULTY) RSWRSTSET = 1;
      UNLOCK(); CFGCON |= FAULTY << 12; PMD4SET = 1;
      OSCCONSET = 1 << 7; OSCCONINV = FAULTY << 27;
      SPI1CON = FAULTY << 15; SPI1CON = 0x18020;
      OC1CON = 0x8006; OC1R = 100; if (!FAULTY) OC1RS = 100;)"),
      ElementsAre(HasSubstr("1 write-locked: the write to OSCTUN is ignored, because SYSKEY"),
                  HasSubstr("2 write-locked: CFGCON.IOLOCK is not set by this write"),
                  HasSubstr("3 write-locked: the write to RSWRST"),
                  HasSubstr("4 write-locked: the write to PMD4 is ignored, because CFGCON.PMDLOCK"),
                  HasSubstr("5 write-locked: the write to OSCCON.PLLODIV"),
                  HasSubstr("6 write-locked: the write to SPI1CON.ENHBUF"),
                  HasSubstr("Write the duty cycle to OC1RS")));
}

TEST(WriteCauses, TheUartsFifoIsFull) {
  const Report report = check({{"fifo-full"}, "writes to U2TXREG while its FIFO is full", R"(
    int main(void) {
      RPB10R = 2; open_uart_2();
      for (char letter = 'a'; letter <= 'z'; ++letter) {
        while (!FAULTY && U2STA & 1 << 9) {}
        U2TXREG = letter;  // here
      }
      idle();
    })"});
  // The shifter and the FIFO take 1 + 8 of the 26 letters.
  EXPECT_EQ(report.findings.at(0).finding.count, 17U);
}

TEST(WriteCauses, OtherDataIsLost) {
  EXPECT_THAT(findings_of(R"(
      I2C2BRG = 48; I2C2CON = 0x8204; while (!FAULTY && I2C2CON & 4) {} I2C2TRN = 1;
      U1MODE = 0x8000; for (int n = 0; n < 8 + FAULTY; ++n) U1TXREG = 1;
      for (int n = 0; n < 2 + FAULTY; ++n) SPI1BUF = 1;
      open_dac(SPI_MODE_0, 9); LATBCLR = DAC_SELECT;
      for (int n = 0; n < 2 + FAULTY; ++n) SPI2BUF = 0x3800;
      await_spi_2(); LATBSET = DAC_SELECT;)"),
              ElementsAre(HasSubstr("1 fifo-full: I2C2TRN is written while I2C2 is busy"),
                          HasSubstr("Set UTXEN in U1STA"),
                          HasSubstr("3 unit-off: what is written to SPI1BUF is lost"),
                          HasSubstr("5 fifo-full: the program writes to SPI2BUF")));
}

TEST(WriteCauses, AnInputsLatchKeepsChanging) {
  check({{"latch-of-input"},
         "the latch of RA0 keeps changing while the pin is an input",
         R"(
    ISR(8) { IFS0CLR = T2; LATAINV = 1; }  // here
    int main(void) {
      TRISACLR = !FAULTY; start_timer_2(40000, 2); IEC0SET = T2; enable_interrupts(); idle();
    })",
         260ms});
}

TEST(WriteCauses, AnInputsLatchIsSetOnce) {
  check({{"latch-of-input"},
         "the latch of RA0 is written",
         R"(
    int main(void) {
      LATA |= 1;  // here
      TRISACLR = !FAULTY; idle();
    })",
         60ms});
}

TEST(WriteCauses, AWholePortMayBeWrittenWithItsInputs) {
  check_quiet(R"(
    ISR(8) { IFS0CLR = T2; LATAINV = 3; LATA = ++sink; }
    int main(void) {
      TRISACLR = 1; start_timer_2(40000, 2); IEC0SET = T2; enable_interrupts(); idle();
    })",
              260ms);
}

TEST(WriteCauses, AWriteThroughPortClearsAnAnalogPin) {
  const Report report =
      check({{"read-modify-write"}, "PORTA also clears RA0, because that pin is analog", R"(
    int main(void) {
      TRISACLR = 3; PORTA |= 1; PORTA &= ~1; PORTA |= 1;
      if (FAULTY) PORTA |= 2; else LATA |= 2;  // here
      idle();
    })"});
  EXPECT_EQ(report.findings.at(0).finding.count, 1U);
  EXPECT_THAT(report.findings.at(0).finding.cure, HasSubstr("through LATA"));
}

TEST(WriteCauses, MainUndoesAHandlersChangeOfAPin) {
  check({{"read-modify-write"},
         "LATA0, which had changed between the read and the write",
         R"(
    ISR(8) { IFS0CLR = T2; LATAINV = 1; }
    int main(void) {
      TRISACLR = 5; start_timer_2(997, 2); IEC0SET = T2; enable_interrupts();
      for (;;) if (FAULTY) LATA ^= 4; else LATAINV = 4;  // here
    })",
         2ms});
}

TEST(WriteCauses, ClearingOneFlagLosesAnother) {
  check({{"read-modify-write"},
         "IFS0 also clears T2IF",
         R"(
    ISR(8) { IFS0CLR = T2; }
    int main(void) {
      start_timer_2(997, 2); IEC0SET = T2;
      for (;;) {
        if (FAULTY) IFS0 &= ~(1 << 4); else IFS0CLR = 1 << 4;  // here
        enable_interrupts(); __asm__ volatile("ehb; nop"); disable_interrupts();
      }
    })",
         2ms});
}

TEST(OutputCauses, TheDacIsShutDown) {
  check({{"dac-shut-down"},
         "has its SHDN bit clear",
         R"(
    int main(void) {
      open_dac(SPI_MODE_0, 0);
      for (int n = 0; n < 100; ++n) dac_write((FAULTY ? 0x2000 : 0x3000) | n);
      for (int n = 0; n < 100; ++n) dac_write(0x2000 | n);
      dac_write(0xA000); idle();
    })",
         60ms});
}

TEST(OutputCauses, OtherOutputsReachNoPin) {
  EXPECT_THAT(
      findings_of(R"(
      for (int n = 0; n < 32; ++n) CVRCON = (FAULTY ? 0x8000 : 0x8040) | n % 16;
      T2CON = 0x8000; RPB7R = FAULTY ? 0 : 5; OC1CON = 0x8006;
      T3CON = !FAULTY << 15; RPB8R = 5; OC2CON = 0x800E;)",
                  60ms),
      ElementsAre(HasSubstr("1 output-mute: the level of CVREF keeps changing, but CVRCON.CVROE"),
                  HasSubstr("2 output-mute: OC1 is set up for PWM, but no pin selects it"),
                  HasSubstr("3 output-mute: OC2 is set up for PWM, but T3CON.ON is 0")));
}

}  // namespace
}  // namespace bigboard::test
