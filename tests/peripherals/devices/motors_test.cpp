#include <cmath>
#include <numbers>

#include "tests/peripherals/devices/i2c_rig.hpp"

namespace bigboard::test {
namespace {

/// PWM on RB3, with a period and a high time in microseconds.
void start_pwm(Rig& rig, unsigned period, unsigned high) {
  rig.write("RPB3R", 5);
  rig.write("PR2", 5 * period - 1);
  rig.write("OC1R", 5 * high);
  rig.write("OC1RS", 5 * high);
  rig.write("OC1CON", 0x8006);
  rig.write("T2CON", 0x8030);
}

void servo_pulse(Rig& rig, unsigned microseconds) {
  rig.drive("RB3", true);
  rig.wait(40 * microseconds);
  rig.drive("RB3", false);
}

TEST(Servo, TurnsAtItsOwnSpeedForAsLongAsPulsesCome) {
  Rig rig(only_parts("s: {type: servo, pin: RB3}"));
  servo_pulse(rig, 2000);
  EXPECT_NEAR(rig.reading("s.target"), 45, 1e-6);
  EXPECT_NEAR(rig.reading("s.pulse"), 2, 1e-9);
  rig.wait(10 * cycles_per_ms);
  EXPECT_NEAR(rig.reading("s.angle"), 6, 1e-6) << "180 degrees in 0.3 s";
  rig.wait(500 * cycles_per_ms);
  EXPECT_NEAR(rig.reading("s.angle"), 30, 1e-6) << "it stops 50 ms after a pulse";
  for (int i = 0; i < 11; ++i) {
    servo_pulse(rig, 400);
    rig.wait(20 * cycles_per_ms);
  }
  EXPECT_NEAR(rig.reading("s.angle"), -90, 1e-6) << "the end of its travel";
}

TEST(DcMotor, SpeedsUpExponentiallyAndItsTachometerCountsTheTurns) {
  Rig rig(only_parts("m: {type: motor, pwm: RB3, tach: RB7, time_constant: 100ms}"));
  const auto& edges = rig.edges_of("RB7");
  start_pwm(rig, 125, 50);
  rig.wait(100 * cycles_per_ms);
  EXPECT_NEAR(rig.reading("m.speed"), 1200 * (1 - std::exp(-1)), 0.01);
  EXPECT_NEAR(rig.reading("m.duty"), 40, 1e-6);
  rig.wait(1900 * cycles_per_ms);
  EXPECT_NEAR(rig.reading("m.turns"), 20 * (2 - 0.1), 0.005);
  EXPECT_EQ(edges.size(), 2 * 7 * 38);
  EXPECT_NEAR(edges.back() - edges[edges.size() - 3], 40e6 / (20 * 7), 1);
}

TEST(DcMotor, ALoadSlowsItButCannotTurnIt) {
  Rig rig(only_parts("m: {type: motor, pwm: RB3, time_constant: 10ms, load: 25%}"));
  rig.drive("RB3", true);
  rig.wait(200 * cycles_per_ms);
  EXPECT_NEAR(rig.reading("m.speed"), 2250, 0.01);
  rig.drive("RB3", false);
  rig.wait(200 * cycles_per_ms);
  EXPECT_EQ(rig.reading("m.speed"), 0);
}

TEST(DcMotor, TheEncodersPhasesShowTheDirection) {
  for (const auto& [pins, is_forward] : {std::pair{"pwm: RB3", true},
                                         {"pwm: RB4, reverse: RB3", false},
                                         {"pwm: RB3, direction: RB5", false}}) {
    Rig rig(only_parts("m: {type: motor, a: RB7, b: RB8, pulses: 100, " + std::string(pins) + "}"));
    const auto& a = rig.edges_of("RB7");
    const auto& b = rig.edges_of("RB8");
    rig.drive("RB3", true);
    rig.drive("RB5", true);
    rig.wait(50 * cycles_per_ms);
    EXPECT_EQ(a.at(0) < b.at(0), is_forward) << pins;
    EXPECT_NEAR(a.size() + b.size(), (is_forward ? 400 : -400) * rig.reading("m.turns"), 1) << pins;
  }
}

TEST(Helicopter, RestsWhereThrustBalancesWeight) {
  Rig rig(only_parts("arm: {type: helicopter, pwm: RB3, pot: RB13, friction: 0.004}"));
  EXPECT_NEAR(rig.net("RB13").signal().volts_at(0), 3.3 * (0.5 - 90.0 / 340), 1e-6);
  start_pwm(rig, 1000, 500);
  for (const double load : {0, 2}) {
    rig.adjust("arm.load", load);
    rig.wait(3000 * cycles_per_ms);
    const double degrees = std::asin(15 * 0.25 / (5 + 3 + load)) * 180 / std::numbers::pi;
    EXPECT_NEAR(rig.reading("arm.angle"), degrees, 0.01);
    EXPECT_NEAR(rig.net("RB13").signal().volts_at(0), 3.3 * (0.5 + (degrees - 90) / 340), 1e-3);
  }
}

TEST(Helicopter, SwingsWithThePeriodOfAPendulum) {
  Rig rig(only_parts("arm: {type: helicopter, pwm: RB3, friction: 0, motor_lag: 1ms}"));
  rig.pulse("RB3", 1, 5 * cycles_per_ms);
  std::vector<int> crossings;
  for (int ms = 0; ms < 2000; ++ms) {
    const double before = rig.reading("arm.angle");
    rig.wait(cycles_per_ms);
    if (before > 0 && rig.reading("arm.angle") <= 0) {
      crossings.push_back(ms);
    }
  }
  const double period = 2 * std::numbers::pi * std::sqrt((5 + 2) * 0.25 / ((5 + 3) * 9.80665));
  EXPECT_NEAR(crossings.at(1) - crossings.at(0), 1000 * period, 1.5);
}

}  // namespace
}  // namespace bigboard::test
