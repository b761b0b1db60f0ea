// The I2C modules with something on their pins. The manual is DS60001116.
#include "tests/peripherals/devices/i2c_rig.hpp"

namespace bigboard::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

constexpr const char* one_imu = "imu: {type: mpu6050, scl: RB8, sda: RB9}";

/// I2C2 is a slave of I2C1, through two wires.
class LoopRig : public I2cRig {
 public:
  explicit LoopRig(std::uint32_t control = 0, std::uint32_t own_address = 0x42)
      : I2cRig("scl: {type: wire, from: RB8, to: RB3}, sda: {type: wire, from: RB9, to: RB2}") {
    write("I2C2ADD", own_address);
    write("I2C2CON", 0x9200 | control);
  }
  bool answers(unsigned byte) {
    start();
    const bool was_acknowledged = send(byte);
    stop();
    read("I2C2RCV");
    return was_acknowledged;
  }
};

TEST(I2cBus, EachOfSeveralDevicesAnswersOnlyItsOwnAddress) {
  I2cRig rig(std::string(one_imu) + ", other: {type: lsm6ds33, scl: RB8, sda: RB9}");
  std::vector<unsigned> answered;
  for (unsigned address = 0x60; address < 0x70; ++address) {
    rig.start();
    if (rig.send(address << 1U)) {
      answered.push_back(address);
    }
    rig.stop();
  }
  EXPECT_THAT(answered, ElementsAre(0x68, 0x6B));
  EXPECT_EQ(rig.get(0x75), 0x68);
  rig.address = 0x6B;
  EXPECT_EQ(rig.get(0x0F), 0x69);
  EXPECT_THAT(rig.finding_ids(), IsEmpty());
}

TEST(I2cBus, TheModuleTakesItsPinsFromThePortAndOnlyPullsThemLow) {
  I2cRig rig(one_imu);
  rig.write("TRISBCLR", 0x300);
  EXPECT_EQ(rig.net("RB8").signal(), Signal::level(true, Strength::resistor));
  const auto& clock = rig.edges_of("RB8");
  rig.start();
  rig.send(0xD0);
  EXPECT_EQ(clock.size(), 1 + 18);
  EXPECT_EQ(clock[17] - clock[1], 826) << "16 halves of 49 cycles and 65 ns";
  rig.stop();
  rig.write("I2C1CON", 0);
  EXPECT_EQ(rig.net("RB8").signal(), Signal::level(false));
}

TEST(I2cBus, TheMasterWaitsWhileTheClockIsHeldLow) {  // manual 24.6.2
  I2cRig rig(one_imu);
  rig.start();
  rig.drive("RB8", false);
  rig.write("I2C1TRN", 0xD0);
  rig.wait(10'000);
  const auto& done = rig.events_of("I2C1_MASTER");
  const Cycle released = rig.now();
  rig.drive("RB8", Signal{});
  rig.await();
  EXPECT_THAT(done, ElementsAre(released + 878)) << "17 halves of 49 cycles and 65 ns";
  EXPECT_EQ(rig.field("I2C1STAT", "ACKSTAT"), 0);
}

TEST(I2cBus, LosingArbitrationEndsTheByteAndFreesTheBus) {  // manual 24.6.4
  I2cRig rig(one_imu);
  rig.start();
  const auto& collisions = rig.events_of("I2C1_BUS");
  const auto& done = rig.events_of("I2C1_MASTER");
  rig.drive("RB9", false);
  rig.send(0x10);
  EXPECT_EQ(collisions.size(), 1);
  EXPECT_THAT(done, IsEmpty());
  EXPECT_EQ(rig.read("I2C1STAT"), 0x408) << "BCL and S";
  EXPECT_TRUE(rig.is_high("RB8"));
  EXPECT_THAT(rig.finding_ids(), ElementsAre("i2c-collision"));
}

TEST(I2cBus, AStartInTheMiddleOfAMessageCollides) {
  I2cRig rig(one_imu);
  rig.start();
  rig.send(0xD0);
  rig.start();
  EXPECT_EQ(rig.field("I2C1STAT", "BCL"), 1);
}

TEST(I2cBus, AMasterMadeOfPortPinsWorksEvenIfOneWriteChangesBothLines) {
  // SDA is the lower bit, so it changes first.
  Rig rig(only_parts("imu: {type: mpu6050, scl: RB8, sda: RB7}"));
  const auto lines = [&rig](bool scl, bool sda) {
    rig.write("TRISB", (scl ? 0x100 : 0) | (sda ? 0x80 : 0));
    rig.wait(100);
  };
  const auto exchange = [&](unsigned nine_bits) {
    unsigned seen = 0;
    for (int bit = 8; bit >= 0; --bit) {
      lines(false, (nine_bits >> bit & 1U) != 0);
      lines(true, (nine_bits >> bit & 1U) != 0);
      seen = seen << 1U | (rig.read("PORTB") >> 7U & 1U);
    }
    return seen;
  };
  lines(true, false);
  EXPECT_EQ(exchange(0xD0 << 1 | 1), 0xD0 << 1);
  EXPECT_EQ(exchange(0x75 << 1 | 1), 0x75 << 1);
  lines(false, true);
  lines(true, true);
  lines(true, false);
  EXPECT_EQ(exchange(0xD1 << 1 | 1), 0xD1 << 1);
  EXPECT_EQ(exchange(0x1FF), 0x68 << 1 | 1);
  EXPECT_THAT(rig.finding_ids(), IsEmpty());
}

TEST(I2cSlave, ReceivesAnAddressAndDataAndRefusesAnOverrun) {  // manual 24.7.4, table 24-5
  LoopRig rig;
  const auto& events = rig.events_of("I2C2_SLAVE");
  rig.start();
  EXPECT_TRUE(rig.send(0x84));
  EXPECT_EQ(rig.read("I2C2STAT"), 0x0A) << "S and RBF";
  EXPECT_EQ(rig.read("I2C2RCV"), 0x84);
  EXPECT_TRUE(rig.send(0x5A));
  EXPECT_EQ(rig.read("I2C2STAT"), 0x2A) << "and D_A";
  EXPECT_FALSE(rig.send(0x11));
  EXPECT_EQ(rig.read("I2C2RCV"), 0x5A);
  EXPECT_FALSE(rig.send(0x22)) << "I2COV is still set";
  EXPECT_EQ(rig.read("I2C2RCV"), 0x22);
  rig.stop();
  EXPECT_EQ(rig.read("I2C2STAT"), 0x70) << "I2COV, D_A and P";
  EXPECT_EQ(events.size(), 4);
}

TEST(I2cSlave, HoldsTheClockUntilItHasAByteToSend) {  // manual 24.7.3.4
  LoopRig rig;
  rig.start();
  EXPECT_TRUE(rig.send(0x85));
  EXPECT_EQ(rig.field("I2C2STAT", "R_W"), 1);
  for (const unsigned byte : {0x3CU, 0xA5U}) {
    rig.write("I2C1CONSET", 8);
    rig.wait(10'000);
    EXPECT_TRUE(rig.is_busy());
    EXPECT_EQ(rig.field("I2C2CON", "SCLREL"), 0);
    rig.write("I2C2TRN", byte);
    rig.write("I2C2CONSET", 0x1000);
    EXPECT_EQ(rig.receive(byte == 0x3C), byte);
    EXPECT_EQ(rig.field("I2C2STAT", "TBF"), 0);
  }
  EXPECT_EQ(rig.field("I2C2STAT", "ACKSTAT"), 1);
  rig.stop();
  EXPECT_EQ(rig.field("I2C1STAT", "P"), 1);
}

TEST(I2cSlave, WithStrenHoldsTheClockWhileItsBufferIsFull) {  // manual, register 24-1
  LoopRig rig(0x40);
  rig.start();
  rig.send(0x84);
  rig.send(0x77);
  EXPECT_TRUE(rig.is_busy());
  rig.read("I2C2RCV");
  rig.write("I2C2CONSET", 0x1000);
  rig.await();
  EXPECT_EQ(rig.read("I2C2RCV"), 0x77);
}

TEST(I2cSlave, MatchesThroughItsMaskAndKnowsTheReservedAddresses) {  // manual 24.7.3, table 24-4
  LoopRig rig(0, 0x02);
  rig.write("I2C2MSK", 0x42);
  EXPECT_TRUE(rig.answers(0x40 << 1));
  EXPECT_FALSE(rig.answers(0x41 << 1));
  EXPECT_TRUE(rig.answers(0x02 << 1));
  EXPECT_FALSE(rig.answers(0));
  rig.write("I2C2CONSET", 0x880);
  EXPECT_FALSE(rig.answers(0x02 << 1)) << "STRICT";
  EXPECT_TRUE(rig.answers(0)) << "GCEN";
}

TEST(I2cSlave, TakesATenBitAddressInTwoBytes) {  // manual 24.7.3.5
  LoopRig rig(0x400, 0x2A5);
  EXPECT_FALSE(rig.answers(0xF5)) << "a read needs the whole address first";
  for (const unsigned low_byte : {0xA4U, 0xA5U}) {
    rig.restart();
    EXPECT_TRUE(rig.send(0xF4));
    rig.read("I2C2RCV");
    EXPECT_EQ(rig.send(low_byte), low_byte == 0xA5);
  }
  EXPECT_EQ(rig.field("I2C2STAT", "ADD10"), 1);
  rig.restart();
  EXPECT_TRUE(rig.send(0xF5));
}

TEST(I2cMasterPart, WritesAndReadsARegister) {
  Rig rig(only_parts(std::string(one_imu) + ", host: {type: i2c_master, scl: RB8, sda: RB9, "
                                            "address: 0x68, register: 0x19, value: 0x4D}"));
  for (const char* button : {"host.write", "host.read"}) {
    rig.press(button);
    rig.wait(cycles_per_ms);
  }
  EXPECT_EQ(rig.reading("host.answer"), 0x4D);
  EXPECT_EQ(rig.reading("host.acknowledged"), 1);
  rig.adjust("host.address", 0x69);
  rig.press("host.read");
  rig.wait(cycles_per_ms);
  EXPECT_EQ(rig.reading("host.acknowledged"), 0);
  EXPECT_TRUE(rig.is_high("RB8") && rig.is_high("RB9"));
}

}  // namespace
}  // namespace bigboard::test
