#include "sim/base/io/yaml_node.hpp"
#include "tests/sim/probes/findings/twins.hpp"

namespace bigboard::test {
namespace {

constexpr const char* imu_on_i2c_1 = "imu: {type: mpu6050, scl: RB8, sda: RB9}";

constexpr const char* part_helpers = R"(
  static APART void act(int bits) { I2C1CONSET = bits; while (I2C1CON & 0x1F) {} }
  static APART void put(int byte) { I2C1TRN = byte; while (I2C1STAT & 0x4000) {} }
  static APART void open_i2c(int reload) { I2C1BRG = reload; I2C1CON = 0x8200; }
  static APART void set(int number, int value) { act(1); put(0xD0); put(number); put(value); act(4); }
  static APART void get(int number, int nack) {
    act(1); put(0xD0); put(number); act(2); put(0xD1); act(8); sink = I2C1RCV;
    I2C1CONCLR = 0x20; act(0x10 | nack << 5); act(4);
  }
  static APART void pwm(int prescaler, int period, int high) {
    RPB3R = 5; PR2 = period - 1; OC1R = high; OC1RS = high; OC1CON = 0x8006;
    T2CON = 0x8000 | prescaler << 4;
  }
  static APART void pause(int turns) { while (turns--) ++sink; }
)";

/// `body` is that of main().
Report check_part(const std::string& id, const std::string& message, const std::string& parts,
                  const std::string& body, Time length = 2ms) {
  return check(
      {.ids = {id},
       .message = message,
       .source = part_helpers + ("int main(void) {" + body + " idle(); }"),
       .length = length,
       .wiring = big_board_with(
           YamlNode::parse("{expander: none, display: none, parts: {" + parts + "}}", "b"), {})});
}

TEST(I2cFindings, AnAddressThatIsNotShifted) {
  const Report report = check_part(
      "i2c-no-answer", R"(0x34 (SCL on RB8, SDA on RB9); the wiring has the IMU "imu" at 0x68)",
      imu_on_i2c_1, "open_i2c(48); act(1); put(FAULTY ? 0x68 : 0xD0); act(4);");
  EXPECT_THAT(report.findings.at(0).finding.cure, testing::HasSubstr("send 0xd0 to write"));
}

TEST(I2cFindings, ADeviceOnTheOtherBus) {
  check_part("i2c-no-answer", "at 0x68 on other pins (SCL on RB8, SDA on RB9)", imu_on_i2c_1, R"(
    if (FAULTY) { I2C2BRG = 48; I2C2CON = 0x8201; pause(99); I2C2TRN = 0xD0; }
    else { open_i2c(48); act(1); put(0xD0); })");
}

TEST(I2cFindings, AnEmptyBusIsOnlyANote) {
  const Report report = check_part("i2c-no-answer", "the wiring has no I2C device", "",
                                   "open_i2c(48); act(1); if (FAULTY) put(0xD0); act(4);");
  EXPECT_EQ(report.findings.at(0).finding.kind->severity, Severity::note);
}

TEST(I2cFindings, TheLastByteIsAcknowledged) {
  check_part("i2c-collision", "could not make a stop, because SDA (RB9) was low", imu_on_i2c_1,
             "open_i2c(48); get(0x75, !FAULTY);");
}

TEST(I2cFindings, TooFastAClock) {
  // Eight bits of 2 x (18 cycles + 65 ns) take 330 whole cycles.
  check_part("i2c-speed", "is clocked at 970 kHz", imu_on_i2c_1,
             "open_i2c(FAULTY ? 17 : 48); set(0x6B, 0);");
}

TEST(I2cFindings, PinsThatAreLeftAnalog) {
  check_part("i2c-pins", "I2C2 uses RB3 while it is analog",
             "imu: {type: mpu6050, scl: RB3, sda: RB2}",
             "if (!FAULTY) ANSELB = 0; I2C2BRG = 48; I2C2CON = 0x8201;");
}

TEST(I2cFindings, APortThatDrivesSdaHigh) {
  check_part("i2c-pins", "drives SDA (RB9) high", imu_on_i2c_1, R"(
    LATB = 0x300; ODCB = FAULTY ? 0 : 0x300; TRISBCLR = 0x300; pause(20); LATB = 0x100; pause(20);
    for (int bit = 8; bit >= 0; --bit) {
      LATB = (0x1A1 >> bit & 1) << 9; pause(20); LATBSET = 0x100; pause(20);
    })");
}

TEST(ImuFindings, ReadWhileAsleep) {
  check_part("imu-asleep", "reads the accelerometer of the IMU \"imu\", which is off", imu_on_i2c_1,
             "open_i2c(48); if (!FAULTY) set(0x6B, 0); get(0x3B, 1);");
}

TEST(ImuFindings, MotionBeyondTheRange) {
  check_part("imu-clipped", "the gyroscope of the IMU \"imu\" is at the end of its range on the Y",
             "imu: {type: mpu6050, scl: RB8, sda: RB9, on: s}, s: {type: servo, pin: RB3}",
             "open_i2c(48); set(0x1B, FAULTY ? 0 : 0x18); set(0x6B, 0); pwm(6, 12500, 1250);", 8ms);
}

TEST(MotorFindings, AServoPulseFromTheWrongPrescaler) {
  check_part("servo-pulse", "a pulse of 0.375 ms every 5 ms", "s: {type: servo, pin: RB3}",
             "pwm(FAULTY ? 4 : 6, 12500, 937);", 100ms);
}

TEST(MotorFindings, PwmTooFastForTheDriver) {
  check_part("pwm-too-fast", "PWM at 100 kHz", "m: {type: motor, pwm: RB3}",
             "pwm(0, FAULTY ? 400 : 4000, 200);");
}

TEST(MotorFindings, TheArmFliesOverTheTop) {
  check_part("arm-hit-stop", "its upper stop at 170 degrees", "arm: {type: helicopter, pwm: RB3}",
             "pwm(0, 40000, FAULTY ? 40000 : 20000);", 700ms);
}

TEST(CircuitFindings, TheCapacitorIsReleasedTooSoon) {
  check_part("capacitor-not-empty", "RB3 is released after",
             "c: {type: rc, pin: RB3, resistance: 10k, series: 330}",
             "pause(3000); TRISBCLR = 8; pause(FAULTY ? 5 : 500); TRISBSET = 8;");
}

TEST(CircuitFindings, AShiftRegisterInTheWrongMode) {
  check_part("spi-mode", "the shift register \"r\" is sent SPI mode 1",
             "r: {type: 74hc595, clock: RB15, data: RB5, latch: RB7}",
             "open_dac(FAULTY ? 0x8420 : SPI_MODE_0, 1); SPI2BUF = 0x1234;");
}

/// Timer2 starts each line, and the program makes the sync pulse on RB7.
std::string video_program(const std::string& period, const std::string& delay) {
  return "TRISBCLR = 128; PR2 = " + period + R"(; T2CON = 0x8000; IPC2 = 4; IEC0 = T2;
    for (int line = 0;; line = line == 261 ? 0 : line + 1) {
      __asm__ volatile("wait");
      IFS0CLR = T2; pause()" +
         delay + "); LATBCLR = 128; pause(line < 3 ? 250 : 25); LATBSET = 128; }";
}

TEST(VideoFindings, LinesThatAreTooLong) {
  check_part("video-sync", "its sync pulses come every 75.0 us",
             "tv: {type: video, sync: RB7, video: RB8}", video_program("FAULTY ? 2999 : 2541", "0"),
             200ms);
}

TEST(VideoFindings, ALateSyncPulse) {
  check_part("video-jitter", "the sync pulse of line 99 came",
             "tv: {type: video, sync: RB7, video: RB8}",
             video_program("2541", "FAULTY * 9 * (line == 99)"), 100ms);
}

}  // namespace
}  // namespace bigboard::test
