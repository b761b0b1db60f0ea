#include "tests/sim/probes/discovery/search.hpp"

namespace bigboard::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(FindWiring, AProgramThatDoesNothingKeepsTheBigBoard) {
  const Search search("int main(void) { idle(); }");
  EXPECT_THAT(search.found.changes, IsEmpty());
  EXPECT_EQ(search.found.wiring.parts.size(), big_board().parts.size());
  EXPECT_EQ(search.found.doubts, 0);
}

TEST(FindWiring, ACrashIsMentioned) {
  const Search search("int main(void) { *(volatile int*)1 = 0; idle(); }");
  EXPECT_THAT(search.prose(), HasSubstr("took an exception or crashed"));
}

TEST(FindWiring, AnI2cBusAndACapturedSignalAreDoubts) {
  const Search search("int main(void) { I2C2CON = 0x8000; IC1R = 3; IC1CON = 0x8003; idle(); }");
  EXPECT_THAT(search.prose(), HasSubstr("I2C2 is on, at RB3 and RB2."));
  EXPECT_THAT(search.prose(), HasSubstr("Input capture times a signal on RB13."));
}

TEST(FindWiring, BitsThatAreSentByHandAreADoubt) {
  const Search search(
      "int main(void) { TRISBCLR = 0x1A0; for (int n = 0; n < 99; ++n) LATB = n << 7; idle(); }");
  EXPECT_THAT(search.prose(), HasSubstr("makes short pulses on RB7 and RB8 by writing"));
}

TEST(FindSerial, Uart1WithItsReceiverOnThePotentiometersPin) {
  const Search search(R"(
    int main(void) {
      ANSELB = 0; RPB7R = 1; U1RXR = 3; U1BRG = 86; U1STA = 0x1400; U1MODE = 0x8008;
      U2MODE = 0x8008; U1TXREG = 'x'; idle();
    })");
  EXPECT_EQ(search.pins("serial"), "RB7 RB13");
  EXPECT_EQ(search.pins("pot"), "unplugged");
  EXPECT_THAT(search.prose(), HasSubstr("Seen in use: UART1 sent 1 character."));
}

TEST(FindSerial, TheUartThatSendsGetsTheCable) {
  const Search search(R"(
    int main(void) {
      RPB7R = 1; RPB9R = 2; U1STA = U2STA = 0x400; U1MODE = U2MODE = 0x8008; U1TXREG = 'x'; idle();
    })");
  EXPECT_EQ(search.pins("serial"), "RB7 RA1");
  EXPECT_EQ(search.pins("uart2"), "RB9 none");
}

TEST(FindKeypad, RowsThatGoLowInTurn) {
  const Search search(R"(
    int main(void) {
      static const int rows[] = {13, 3, 5, 4};
      ANSELA = ANSELB = 0; high_outputs_b(BIT(3) | BIT(4) | BIT(5) | BIT(13)); CNPUA = 0x1D;
      for (;;) {
        for (int n = 0; n < 4; ++n) { LATBCLR = BIT(rows[n]); sink = PORTA & 0x1C; LATBSET = BIT(rows[n]); }
        sink = PORTA & 1; wait_ms(100);
      }
    })");
  EXPECT_EQ(search.pins("keypad"), "RB13 RB3 RB5 RB4 RA2 RA3 RA4");
  EXPECT_EQ(search.setting("keypad", "pull"), std::nullopt);
  EXPECT_THAT(search.group("buttons"), ElementsAre("ra0"));
  EXPECT_EQ(search.pins("dac"), "unplugged");
  EXPECT_EQ(search.pins("expander"), "unplugged");
}

TEST(FindKeypad, ColumnsWithNoPullGetResistors) {
  const Search search(R"(
    int main(void) {
      ANSELB = 0; TRISBCLR = 0xF;
      for (;;) { for (int n = 0; n < 4; ++n) { LATB = BIT(n); sink = PORTB & 0xE000; } wait_ms(100); }
    })");
  EXPECT_EQ(search.pins("keypad"), "RB0 RB1 RB2 RB3 RB13 RB14 RB15");
  EXPECT_THAT(search.found.text, HasSubstr("pull: down"));
}

TEST(FindKeypad, AScanOfTheColumns) {
  const Search search(R"(
    int main(void) {
      ANSELB = 0; CNPUB = 0xF;
      for (;;) {
        for (int n = 7; n < 10; ++n) { TRISBCLR = BIT(n); sink = PORTB & 0xF; TRISBSET = BIT(n); }
        wait_ms(100);
      }
    })");
  EXPECT_EQ(search.pins("keypad"), "RB0 RB1 RB2 RB3 RB7 RB8 RB9");
}

TEST(FindKeypad, TheBigBoardsIsKeptIfItIsOnlySetUp) {
  const Search search(R"(
    int main(void) {
      high_outputs_b(BIT(9)); RPB13R = 3; SPI1BRG = 1; SPI1CON = MASTER_8;
      expander(BIT(9), 0x40, 0x00, 0xF0); expander(BIT(9), 0x40, 0x0C, 0x70); idle();
    })");
  EXPECT_EQ(search.pins("keypad"), "Y0 Y1 Y2 Y3 Y6 Y5 Y4");
  EXPECT_THAT(search.group("buttons"), IsEmpty());
}

TEST(FindKeypad, ChasingLightsBesideThreeButtonsAreNoKeypad) {
  const Search search(R"(
    int main(void) {
      ANSELB = 0; TRISBCLR = 0xF; CNPDB = 0x380;
      for (int n = 0;; ++n) { LATB = BIT(n & 3); sink = PORTB & 0x380; wait_ms(100); }
    })");
  EXPECT_EQ(search.pins("keypad"), "unplugged");
  EXPECT_THAT(search.group("buttons"), ElementsAre("rb7", "rb8", "rb9"));
}

TEST(FindButtons, ByATestAPullOrAnInterrupt) {
  const Search search(R"(
    int main(void) {
      ANSELB = 0; CNPUB = BIT(3); CNPDB = BIT(5); IEC0SET = BIT(3); TRISBCLR = BIT(13);
      for (;;) { sink = PORTB & BIT(3); sink = PORTB & BIT(8); sink = PORTB & BIT(13); wait_ms(100); }
    })");
  EXPECT_THAT(search.group("buttons"), ElementsAre("rb3", "rb5", "rb7", "rb8"));
  EXPECT_THAT(search.found.text, HasSubstr("rb3: {pin: RB3, pressed: low, resistor: false}"));
  EXPECT_THAT(search.found.text, HasSubstr("rb5: {pin: RB5, pressed: high, resistor: false}"));
  EXPECT_THAT(search.prose(), HasSubstr("Seen in use: the program tests RB8."));
  EXPECT_THAT(search.prose(),
              HasSubstr("Set up, but not seen in use: RB7 can raise an interrupt."));
  EXPECT_THAT(search.prose(), HasSubstr("uses no pull on RB7 and RB8"));
}

// The search shortens its trials for such a program, and must still have time to press.
TEST(FindButtons, InAProgramThatPollsFlatOut) {
  const Search search(R"(
    int main(void) {
      ANSELB = 0; CNPUB = BIT(8); high_outputs_b(BIT(3) | BIT(7)); RPB5R = 4; SPI2CON = MASTER_16;
      while (PORTB & BIT(8)) {}
      frame_2(BIT(3), 0x3800); idle();
    })");
  EXPECT_EQ(search.pins("dac"), "RB3 RB15 RB5 none");
}

TEST(FindAnalogInputs, ChannelsThatAreSelectedInTurn) {
  const Search search(R"(
    static void convert(int channel) {
      AD1CHS = channel << 16; AD1CON1SET = 2; wait_ms(1); sink = ADC1BUF0;
    }
    int main(void) { AD1CON1 = 0x80E0; convert(1); convert(9); convert(11); idle(); })");
  EXPECT_THAT(search.group("potentiometers"), ElementsAre("an1", "an9", "pot"));
  EXPECT_EQ(search.pins("an9"), "RB15");
  EXPECT_EQ(search.pins("serial"), "RB10 none");
}

TEST(FindAnalogInputs, AScanThatIsNeverStarted) {
  const Search search(
      "int main(void) { AD1CSSL = 0x21; AD1CON2 = 0x400; AD1CON1 = 0x8000; idle(); }");
  EXPECT_EQ(search.pins("an0"), "RA0");
  EXPECT_EQ(search.pins("an5"), "RB3");
  EXPECT_THAT(search.prose(), HasSubstr("Set up, but not seen in use: the ADC selects AN5."));
}

}  // namespace
}  // namespace bigboard::test
