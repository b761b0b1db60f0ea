#include <gmock/gmock.h>

#include "tests/rig/rig.hpp"

namespace bigboard {
namespace {

using test::Rig;
using testing::ElementsAre;

TEST(I2c, AnEmptyBusAnswersWithANackAtTheClocksPace) {
  Rig rig;
  const auto& flags = rig.events_of("I2C1_MASTER");
  rig.write("I2C1BRG", 194);  // 2 x (196 cycles + 104 ns) is 400.3 cycles
  rig.write("I2C1CONSET", 0x8001);
  rig.write("I2C1TRN", 0xD0);
  EXPECT_EQ(rig.field("I2C1STAT", "IWCOL"), 1);
  rig.wait(1000);
  EXPECT_EQ(rig.field("I2C1CON", "SEN"), 0);
  EXPECT_EQ(rig.field("I2C1STAT", "S"), 1);

  rig.write("I2C1TRN", 0xD0);
  EXPECT_EQ(rig.field("I2C1STAT", "TRSTAT"), 1);
  rig.wait(4000);
  EXPECT_EQ(rig.field("I2C1STAT", "ACKSTAT"), 1);
  EXPECT_THAT(flags, ElementsAre(401, 1000 + 3603));

  rig.write("I2C1CONSET", 8);
  rig.wait(4000);
  EXPECT_EQ(rig.field("I2C1STAT", "RBF"), 1);
  EXPECT_EQ(rig.read("I2C1RCV"), 0xFF);
  rig.write("I2C1CONSET", 4);
  rig.wait(1000);
  EXPECT_EQ(rig.read("I2C1STAT") & 0x1A, 0x10);
}

}  // namespace
}  // namespace bigboard
