#include <cmath>

#include "tests/peripherals/devices/i2c_rig.hpp"
#include "tests/support/scratch.hpp"

namespace bigboard::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

auto about(double value, double tolerance = 1) {
  return testing::AllOf(testing::Ge(value - tolerance), testing::Le(value + tolerance));
}

/// An MPU-6050 that is awake.
class MpuRig : public I2cRig {
 public:
  explicit MpuRig(const std::string& settings = "noise: 0%", const std::string& others = "")
      : I2cRig(others + "imu: {type: mpu6050, scl: RB8, sda: RB9, int: RB7, " + settings + "}") {
    set(0x6B, 0);
  }
};

TEST(Mpu6050, StartsAsleepAndThenLiesLevel) {
  I2cRig rig("imu: {type: mpu6050, scl: RB8, sda: RB9, address: 0x69, noise: 0%}");
  rig.address = 0x69;
  EXPECT_EQ(rig.get(0x75), 0x68);
  EXPECT_EQ(rig.get(0x6B), 0x40);
  EXPECT_THAT(rig.axes(0x3B), ElementsAre(0, 0, 0));
  rig.set(0x6B, 0);
  EXPECT_THAT(rig.axes(0x3B), ElementsAre(0, 0, 16384));
  EXPECT_THAT(rig.axes(0x41), ElementsAre(-3920, 0, 0)) << "(25 - 36.53) * 340";
  rig.set(0x1C, 0x18);
  rig.set(0x6B, 0x80);
  EXPECT_EQ(rig.get(0x1C), 0);
  EXPECT_EQ(rig.get(0x6B), 0x40);
}

TEST(Mpu6050, MeasuresGravityInEachRange) {
  MpuRig rig("noise: 0%, roll: 30, pitch: -45deg, yaw: 70");
  for (const unsigned range : {0, 1, 2, 3}) {
    rig.set(0x1C, range << 3U);
    rig.wait(cycles_per_ms);
    const double one_g = 16384U >> range;
    EXPECT_THAT(rig.axes(0x3B), ElementsAre(about(0.70711 * one_g), about(0.35355 * one_g),
                                            about(0.61237 * one_g)));
  }
}

TEST(Mpu6050, TheGyroscopeSeesATurnAlongItsOwnAxes) {
  MpuRig rig("noise: 0%, roll: 30, turn_rate: 100");
  rig.adjust("imu.yaw", 2);
  rig.wait(10 * cycles_per_ms);
  EXPECT_THAT(rig.axes(0x43), ElementsAre(0, about(131 * 50), about(131 * 86.603)));
  rig.set(0x1B, 0x18);
  rig.wait(cycles_per_ms);
  EXPECT_THAT(rig.axes(0x43), ElementsAre(0, about(16.4 * 50), about(16.4 * 86.603)));
  rig.wait(20 * cycles_per_ms);
  EXPECT_THAT(rig.axes(0x43), ElementsAre(0, 0, 0));
  EXPECT_EQ(rig.reading("imu.yaw"), 2);
}

TEST(Mpu6050, DataReadyPulsesAtTheSampleRate) {
  for (const auto& [filter, period] : {std::pair{0U, 25'000}, {3U, 200'000}}) {
    MpuRig rig;
    rig.set(0x1A, filter);
    rig.set(0x19, 4);
    rig.set(0x38, 1);
    const auto& edges = rig.edges_of("RB7");
    rig.wait(3 * period);
    EXPECT_EQ(edges.at(1) - edges.at(0), 2000) << "50 us";
    EXPECT_EQ(edges.at(2) - edges.at(0), period);
  }
}

TEST(Mpu6050, ALatchedInterruptLastsUntilTheStatusIsRead) {
  MpuRig rig;
  rig.set(0x19, 79);
  rig.set(0x37, 0xA0);
  rig.set(0x38, 1);
  EXPECT_TRUE(rig.is_high("RB7"));
  rig.wait(12 * cycles_per_ms);
  rig.get(0x3B);
  EXPECT_FALSE(rig.is_high("RB7"));
  EXPECT_EQ(rig.get(0x3A), 1);
  EXPECT_TRUE(rig.is_high("RB7"));
  EXPECT_EQ(rig.get(0x3A), 0);
}

TEST(Mpu6050, TheFifoKeepsTheChosenWordsAndOverflows) {
  MpuRig rig;
  rig.set(0x23, 0x08);
  rig.set(0x19, 7);
  rig.set(0x6A, 0x44);
  rig.wait(3 * cycles_per_ms);
  EXPECT_THAT(rig.get(0x72, 2), ElementsAre(0, 18));
  EXPECT_THAT(rig.axes(0x74), ElementsAre(0, 0, 16384));
  rig.wait(200 * cycles_per_ms);
  EXPECT_THAT(rig.get(0x72, 2), ElementsAre(4, 0));
  EXPECT_EQ(rig.get(0x3A), 0x11);
  EXPECT_THAT(rig.finding_ids(), IsEmpty());
  rig.set(0x6A, 0x80);
  EXPECT_THAT(rig.finding_ids(), ElementsAre("unmodelled-feature"));
}

TEST(Mpu6050, NoiseHasTheDataSheetsDensityAndFollowsItsSeed) {
  const auto samples = [](const std::string& seed, int count) {
    MpuRig rig("seed: " + seed);
    std::vector<int> values;
    while (std::ssize(values) < count) {
      const std::vector<int> axes = rig.axes(0x3B);
      values.insert(values.end(), {axes[0], axes[1], axes[2] - 16384});
    }
    return values;
  };
  double power = 0;
  for (const int value : samples("1", 300)) {
    power += value * value / 300.0;
  }
  EXPECT_NEAR(std::sqrt(power), 400e-6 * std::sqrt(260) * 16384, 12);
  EXPECT_EQ(samples("5", 6), samples("5", 6));
  EXPECT_NE(samples("5", 6), samples("6", 6));
}

TEST(Mpu6050, PlaysAFileOfMotion) {
  const Scratch scratch;
  scratch.write("m.csv", "Time_s;pitch_deg;z_g\r\n0;0;0\r\n0,1;10;0,5\r\n");
  MpuRig rig("noise: 0%, motion: '" + (scratch / "m.csv").string() + "'");
  rig.wait(50 * cycles_per_ms - rig.now());
  EXPECT_NEAR(rig.reading("imu.pitch"), 5, 1e-9);
  EXPECT_THAT(rig.axes(0x43), ElementsAre(0, 13100, 0));
  rig.wait(100 * cycles_per_ms);
  EXPECT_THAT(rig.axes(0x3B), ElementsAre(about(-0.17365 * 16384), 0, about(1.48481 * 16384)));
}

TEST(Mpu6050, OnTheHelicopterItsXAxisPointsAlongTheArm) {
  MpuRig rig("noise: 0%, on: arm", "arm: {type: helicopter, pwm: RB3, highest: 90}, ");
  EXPECT_THAT(rig.axes(0x3B), ElementsAre(-16384, 0, 0));
  rig.drive("RB3", true);
  rig.wait(100 * cycles_per_ms);
  const double rate = rig.reading("arm.rate");
  EXPECT_THAT(rig.axes(0x43), ElementsAre(0, about(-131 * rate, 131 * 0.03 * rate), 0));
  rig.wait(500 * cycles_per_ms);
  EXPECT_THAT(rig.axes(0x3B), ElementsAre(0, 0, 16384));
}

TEST(StImu, BothSensorsMeasureOnceTheyHaveADataRate) {
  struct Case {
    std::string type;
    unsigned identity, accelerometer_control, four_g, gyroscope_control, five_hundred, gyroscope;
  };
  for (const Case& c : {Case{"lsm6ds33", 0x69, 0x10, 0x88, 0x11, 0x84, 0x22},
                        Case{"lsm9ds1", 0x68, 0x20, 0xD0, 0x10, 0xC8, 0x18}}) {
    I2cRig rig("imu: {type: " + c.type + ", scl: RB8, sda: RB9, noise: 0%, roll: 30, drift: 7}");
    rig.address = 0x6B;
    EXPECT_EQ(rig.get(0x0F), c.identity);
    rig.set(c.accelerometer_control, c.four_g);
    EXPECT_THAT(rig.axes(0x28, false),
                ElementsAre(0, about(0.5 / 122e-6), about(0.86603 / 122e-6)));
    EXPECT_THAT(rig.axes(c.gyroscope, false), ElementsAre(0, 0, 0));
    rig.set(c.gyroscope_control, c.five_hundred);
    rig.wait(2 * cycles_per_ms);
    EXPECT_THAT(rig.axes(c.gyroscope, false), ElementsAre(400, 400, 400)) << "17.5 mdps a count";
    EXPECT_THAT(rig.finding_ids(), IsEmpty());
  }
}

}  // namespace
}  // namespace bigboard::test
