#include <gmock/gmock.h>

#include "tests/rig/rig.hpp"

namespace bigboard {
namespace {

using test::Rig;
using testing::ElementsAre;

/// Assumed, from a published 3.2 million transfers a second.
constexpr Cycle dma_transaction = 12;

struct Transfer {
  std::uint32_t source, source_size, destination, destination_size, cell_size;
};

void set_up_channel(Rig& rig, int channel, const Transfer& transfer, std::uint32_t events = 0,
                    std::uint32_t control = 0x80) {
  const std::string name = "DCH" + std::to_string(channel);
  rig.write("DMACON", 0x8000);
  rig.write(name + "SSA", transfer.source);
  rig.write(name + "SSIZ", transfer.source_size);
  rig.write(name + "DSA", transfer.destination);
  rig.write(name + "DSIZ", transfer.destination_size);
  rig.write(name + "CSIZ", transfer.cell_size);
  rig.write(name + "ECON", events);
  rig.write(name + "CON", control);
}

constexpr std::uint32_t started_by(std::uint32_t irq) { return irq << 8 | 0x10; }

void put_text(Rig& rig, std::uint32_t address, const std::string& text) {
  for (const char letter : text) {
    rig.store(address++, letter, 1);
  }
}

std::string text_at(Rig& rig, std::uint32_t address) {
  std::string text;
  while (const std::uint32_t letter = rig.load(address++, 1).value()) {
    text += static_cast<char>(letter);
  }
  return text;
}

TEST(Dma, AForcedCellMovesAWordATransactionAndEndsTheBlock) {
  Rig rig;
  put_text(rig, 0x100, "cardinal song");
  set_up_channel(rig, 0, {0x100, 13, 0x200, 13, 13});
  rig.write("DCH0INT", 0x8'0000);
  const auto& done = rig.events_of("DMA0");
  rig.write("DCH0ECONSET", 0x80);
  rig.wait(200);
  EXPECT_EQ(text_at(rig, 0x200), "cardinal song");
  EXPECT_THAT(done, ElementsAre(4 * dma_transaction));
  EXPECT_EQ(rig.read("DCH0INT") & 0xFF, 0xFC);
  EXPECT_EQ(rig.read("DCH0CON") | rig.read("DCH0SPTR"), 0);
}

TEST(Dma, ATimerTriggersACellWithItsFlagMaskedAndAutoEnableLoops) {
  Rig rig;
  put_text(rig, 0x100, "\x10\x20\x30");
  set_up_channel(rig, 2, {0x100, 3, Rig::address_of("LATB"), 1, 1}, started_by(9), 0x90);
  rig.write("PR2", 99);
  rig.write("T2CON", 0x8000);
  rig.wait(50);
  for (const std::uint32_t expected : {0x10, 0x20, 0x30, 0x10}) {
    rig.wait(100);
    EXPECT_EQ(rig.read("LATB"), expected);
  }
}

TEST(Dma, OneChannelSendsUntilNulWhileAnotherReceivesUntilReturn) {
  Rig rig;
  constexpr std::uint32_t pattern_match = 0x20;
  put_text(rig, 0x100, "b011\rmore");
  rig.write("U2MODE", 0x8040);
  rig.write("U2STA", 0x1400);
  rig.write("DCH0DAT", '\r');
  set_up_channel(rig, 0, {Rig::address_of("U2RXREG"), 1, 0x200, 64, 1},
                 started_by(54) | pattern_match);
  set_up_channel(rig, 1, {0x100, 64, Rig::address_of("U2TXREG"), 1, 1},
                 started_by(55) | pattern_match);
  rig.wait(5000);
  EXPECT_EQ(text_at(rig, 0x200), "b011\r");
  for (const char left : {'m', 'o', 'r', 'e', '\0'}) {
    EXPECT_EQ(rig.field("U2STA", "URXDA"), 1);
    EXPECT_EQ(rig.read("U2RXREG"), left);
  }
  EXPECT_EQ(
      rig.field("U2STA", "URXDA") + rig.field("DCH0CON", "CHEN") + rig.field("DCH1CON", "CHEN"), 0);
}

TEST(Dma, AChainedChannelStartsWhenItsNeighbourEnds) {
  Rig rig;
  put_text(rig, 0x100, "ab");
  set_up_channel(rig, 1, {0x200, 2, 0x300, 2, 2}, 0, 0x60);
  rig.write("DCH1ECONSET", 0x80);
  set_up_channel(rig, 0, {0x100, 2, 0x200, 2, 2});
  rig.wait(100);
  EXPECT_EQ(text_at(rig, 0x300), "");
  rig.write("DCH0ECONSET", 0x80);
  rig.wait(2 * dma_transaction);
  EXPECT_EQ(text_at(rig, 0x300), "ab");
}

TEST(Dma, TheHigherPriorityGoesFirstAndEqualsTakeTurns) {
  Rig rig;
  for (int channel = 0; channel < 3; ++channel) {
    set_up_channel(rig, channel, {0x100, 8, 0x200, 8, 8}, 0, channel == 2 ? 0x83 : 0x80);
    rig.write("DCH" + std::to_string(channel) + "ECONSET", 0x80);
  }
  std::vector<std::uint32_t> served;
  for (int i = 0; i < 6; ++i) {
    rig.wait(dma_transaction);
    served.push_back(rig.field("DMASTAT", "DMACH"));
  }
  EXPECT_THAT(served, ElementsAre(2, 2, 0, 1, 0, 1));
}

TEST(Dma, AbortRewindsAndAnAbortRequestKeepsThePointers) {
  Rig rig;
  set_up_channel(rig, 0, {0x100, 64, 0x200, 64, 64}, 3 << 16 | 0x08);  // INT0 aborts
  rig.write("DCH0ECONSET", 0x80);
  rig.wait(dma_transaction);
  rig.pulse("RB7", 1, dma_transaction);
  EXPECT_EQ(rig.read("DCH0SPTR"), 8);
  EXPECT_EQ(rig.field("DCH0INT", "CHTAIF"), 1);
  rig.write("DCH0ECONSET", 0x40);
  EXPECT_EQ(rig.read("DCH0SPTR"), 0);
}

TEST(Dma, AVirtualAddressIsAnError) {
  Rig rig;
  set_up_channel(rig, 3, {0xA000'0100, 4, 0x200, 4, 4});
  rig.write("DCH3ECONSET", 0x80);
  rig.wait(100);
  EXPECT_EQ(rig.read("DCH3INT"), 1);
  EXPECT_THAT(rig.finding_ids(), ElementsAre("dma-address"));
}

}  // namespace
}  // namespace bigboard
