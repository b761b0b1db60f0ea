#include <gmock/gmock.h>

#include "peripherals/core/serial_line.hpp"
#include "tests/rig/rig.hpp"

namespace bigboard {
namespace {

using test::Rig;
using testing::ElementsAre;

/// BRG 9 gives 16 x 10 cycles a bit.
constexpr Cycle uart_bit = 160;

void open_uart(Rig& rig, std::uint32_t mode = 0, std::uint32_t status = 0) {
  rig.write("ANSELA", 0);
  rig.write("RPB10R", 2);
  rig.drive("RA1", true);
  rig.write("U2BRG", 9);
  rig.write("U2MODE", 0x8000 | mode);
  rig.write("U2STA", 0x1400 | status);
}

/// Clocks out levels one by one, as a program with no UART would.
void send_levels(Rig& rig, const std::string& levels, Cycle bit = uart_bit) {
  for (const char level : levels) {
    rig.drive("RA1", level == '1');
    rig.wait(bit);
  }
}

std::string levels_sent(Rig& rig, int bits) {
  std::string levels;
  for (int i = 0; i < bits; ++i) {
    rig.wait(uart_bit / 2);
    levels += rig.is_high("RB10") ? '1' : '0';
    rig.wait(uart_bit / 2);
  }
  return levels;
}

TEST(Uart, FramesGoOutLowBitFirstInEachFormat) {
  for (const auto& [mode, levels] : {std::pair{0, "011000010101100"},
                                     {1, "011000010110110"},
                                     {2, "011000010110110"},
                                     {4, "011000010010110"},
                                     {6, "011000010110110"}}) {
    Rig rig;
    open_uart(rig, mode);
    rig.write("U2TXREG", 0x143);
    rig.write("U2TXREG", 0x143);
    EXPECT_EQ(levels_sent(rig, 15), levels) << mode;
  }
}

TEST(Uart, HoldsNineCharactersAndSendsEvenWithNoPinMapped) {
  Rig rig;
  rig.write("U1BRG", 9);
  rig.write("U1MODE", 0x8008);  // four clocks a bit
  rig.write("U1STA", 0x4400);
  const auto& all_sent = rig.events_of("UART1_TX");
  for (int i = 0; i < 12; ++i) {
    rig.write("U1TXREG", 'x');
    EXPECT_EQ(rig.field("U1STA", "UTXBF"), i >= 8 ? 1 : 0);
  }
  rig.wait(10'000);
  EXPECT_THAT(all_sent, ElementsAre(9 * 10 * 40));
  EXPECT_EQ(rig.field("U1STA", "TRMT"), 1);
}

TEST(Uart, ACharacterArrivesInTheMiddleOfItsStopBitAndItsFlagPersists) {
  Rig rig;
  open_uart(rig);
  const auto& arrivals = rig.events_of("UART2_RX");
  send_levels(rig, "0110000101");
  EXPECT_THAT(arrivals, ElementsAre(9 * uart_bit + uart_bit / 2));
  rig.write("IFS1", 0);
  EXPECT_EQ(rig.field("IFS1", "U2RXIF"), 1);
  EXPECT_EQ(rig.field("U2RXREG", "U2RXREG"), 'C') << "a debugger's look leaves it there";
  EXPECT_EQ(rig.read("U2RXREG"), 'C');
  rig.write("IFS1", 0);
  EXPECT_EQ(rig.field("IFS1", "U2RXIF") + rig.field("U2STA", "URXDA"), 0);
}

TEST(Uart, ErrorsDescribeTheCharacterAtTheHead) {
  Rig rig;
  open_uart(rig, 2);
  send_levels(rig,
              "01100001011"
              "01100001001"
              "0000000000000001");
  EXPECT_EQ(rig.read("U2STA") & 0xC, 0);
  EXPECT_EQ(rig.read("U2RXREG"), 'C');
  EXPECT_EQ(rig.read("U2STA") & 0xC, 0x8) << "parity";
  rig.read("U2RXREG");
  EXPECT_EQ(rig.read("U2STA") & 0xC, 0x4) << "a break is a zero with a framing error";
  EXPECT_EQ(rig.read("U2RXREG"), 0);
  EXPECT_EQ(rig.field("U2STA", "URXDA"), 0);
}

TEST(Uart, ABreakIsTwelveZerosAndClearsItsOwnBit) {
  Rig rig;
  open_uart(rig, 0, 0x800);
  rig.write("U2TXREG", 0xFF);
  EXPECT_EQ(levels_sent(rig, 15), "000000000000011");
  EXPECT_EQ(rig.field("U2STA", "UTXBRK"), 0);
}

TEST(Uart, AnOverrunStopsReceptionUntilItIsCleared) {
  Rig rig;
  open_uart(rig, 0x40);  // loopback
  const auto send = [&](char character) {
    rig.write("U2TXREG", character);
    rig.wait(11 * uart_bit);
  };
  std::ranges::for_each(std::string("abcdefghi"), send);
  EXPECT_EQ(rig.field("U2STA", "OERR"), 1);
  EXPECT_EQ(rig.read("U2RXREG"), 'a');
  send('j');
  rig.write("U2STACLR", 2);
  EXPECT_EQ(rig.field("U2STA", "URXDA"), 0);
  send('k');
  EXPECT_EQ(rig.read("U2RXREG"), 'k');
}

TEST(Uart, AWrongBaudRateGivesGarbageAndAnAnalogPinNothing) {
  Rig rig;
  open_uart(rig);
  // At half the rate each bit is seen twice: the start bit, then three zeros and five ones.
  send_levels(rig, "0011", 2 * uart_bit);
  send_levels(rig, "1111");
  EXPECT_EQ(rig.read("U2RXREG"), 0b1111'1000);

  rig.write("U2MODE", 0);
  rig.write("ANSELA", 2);
  rig.write("U2MODE", 0x8000);
  rig.write("U2STA", 0x1400);
  rig.drive("RA1", SerialFormat{uart_bit}.frame(rig.now(), 'x'));
  rig.wait(20 * uart_bit);
  EXPECT_EQ(rig.field("U2STA", "URXDA"), 0);
}

}  // namespace
}  // namespace bigboard
