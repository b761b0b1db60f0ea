#include "tests/sim/probes/discovery/search.hpp"

namespace bigboard::test {
namespace {

using testing::HasSubstr;

std::string calling(const std::string& messages) {
  return R"(
    static void act(int bits) { I2C1CONSET = bits; while (I2C1CON & 0x1F) {} }
    static void put(int byte) { I2C1TRN = byte; while (I2C1STAT & 0x4000) {} }
    static void call(int address, int number) { act(1); put(address << 1); put(number); act(4); }
    int main(void) { I2C1BRG = 48; I2C1CON = 0x8200; )" +
         messages + " idle(); }";
}

TEST(FindI2c, SensorsByTheirAddressesAndRegisters) {
  const Search search(calling("call(0x69, 0x6B); call(0x6B, 0x18); call(0x50, 0);"));
  EXPECT_THAT(search.prose(), HasSubstr("imu: {type: mpu6050, scl: RB8, sda: RB9, address: 0x69}"));
  EXPECT_THAT(search.prose(),
              HasSubstr("imu2: {type: lsm9ds1, scl: RB8, sda: RB9, address: 0x6b}"));
  EXPECT_THAT(search.prose(), HasSubstr("the address 0x50, for which there is no part"));
  EXPECT_EQ(search.pins("expander"), "unplugged");
}

TEST(FindI2c, AScanOfTheBusShowsNoDevice) {
  const Search search(calling("for (int address = 8; address < 120; ++address) call(address, 0);"));
  EXPECT_EQ(search.pins("imu"), "unplugged");
}

TEST(FindMotors, AServoByItsPulsesAndAMotorByItsTachometer) {
  const Search search(R"(
    int main(void) {
      RPB7R = 5; PR2 = 12499; OC1RS = 937; OC1CON = 0x8006; T2CON = 0x8060;
      RPB8R = 5; PR3 = 39999; OC2RS = 9999; OC2CON = 0x800E; T3CON = 0x8000;
      ANSELB = 0; IC1R = 3; IC1CON = 0x8003; idle();
    })");
  EXPECT_EQ(search.pins("servo_rb7"), "RB7");
  EXPECT_EQ(search.pins("motor"), "RB8 none none RB13 none none");
  EXPECT_EQ(search.pins("pot"), "unplugged");
}

TEST(FindCircuits, ACapacitanceMeterAndItsJumper) {
  const Search search(R"(
    int main(void) {
      RPB9R = 7; IC1R = 3; IC1CON = 0x8003; CM1CON = 0xC003;
      TRISBCLR = 8; wait_ms(1); TRISBSET = 8; idle();
    })");
  EXPECT_EQ(search.pins("rc"), "RB3 none");
  EXPECT_EQ(search.pins("jumper"), "RB9 RB13");
}

TEST(FindVideo, SyncFromOutputCompareAndPixelsFromSpi) {
  const Search search(R"(
    int main(void) {
      RPB7R = 5; PR2 = 2541; OC1RS = 2354; OC1CON = 0x8006; T2CON = 0x8000;
      RPB8R = 3; SPI1CON = MASTER_16; send(0x5555); idle();
    })");
  EXPECT_EQ(search.pins("tv"), "RB8 RB7");
}

}  // namespace
}  // namespace bigboard::test
