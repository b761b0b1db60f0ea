// Parts that close a loop, and a second serial cable, through the program itself.
#include "tests/scenarios/running.hpp"

namespace bigboard::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Control : public Running {
 protected:
  CommandResult fly(const std::string& steps) {
    return test_text("firmware: helicopter\nboard: helicopter\nsteps:\n" + steps);
  }
  /// UART1 is on RB7 and RB13 at 9600 baud, and UART2 passes on what it receives, plus one.
  void build_relay() {
    scratch_.write("b.yaml", "parts: {pot: none, gps: {type: serial, tx: RB7, rx: RB13}}");
    compile(scratch_, R"(int main(void) {
      ANSELB = 0; RPB7R = 1; U1RXR = 3; U1BRG = 1041; U1STA = 0x1400; U1MODE = 0x8008;
      RPB10R = 2; U2BRG = 86; U2STA = 0x0400; U2MODE = 0x8008;
      IPC8 = 4; IEC1 = 1 << 8;
      for (;;) {
        __asm__ volatile("wait");
        while (U1STA & 1) { const int c = U1RXREG; U2TXREG = c + 1; U1TXREG = c - 1; }
        IFS1CLR = 1 << 8;
      }
    })");
  }
};

TEST_F(Control, TheHelicopterPassesItsOwnScenario) {
  const CommandResult result = test("helicopter");
  EXPECT_EQ(result.status, 0) << result.out;
}

TEST_F(Control, WithoutDampingItOvershootsAndNeverSettles) {
  fly(R"(
  - wait: 3s
  - send: $d 0\r$angle 80\r
  - expect: {readings: {arm.angle: {target: 80, overshoot: at most 20%, settling: at most 2s}}}
    during: 2s)");
  EXPECT_THAT(failures(), ElementsAre(HasSubstr("the overshoot of arm.angle: at most 20% | "),
                                      HasSubstr("| that it ended at ")));
}

TEST_F(Control, AnArmThatNeverMovesDoesNotPassForHavingNoOvershoot) {
  test_text(R"(
firmware: helicopter
board: {parts: {arm: {type: helicopter, pwm: RB7}}}
steps:
  - expect: {readings: {arm.angle: {target: 60, overshoot: at most 5%, max: 0, mean: 0}}}
    during: 20ms
  - expect: {readings: {arm.angle: {target: 0, overshoot: at most 5%}}}
    during: 20ms)");
  EXPECT_THAT(failures(), ElementsAre(HasSubstr("never made 90% of the step from 0 to 60"),
                                      HasSubstr("no step, because it began at the target")));
}

TEST_F(Control, AFigureWithoutItsTargetIsRefusedAndSoIsATargetAlone) {
  for (const auto& [keys, error] :
       {std::pair{"overshoot: 5%", "'target' is missing"}, {"target: 5", "check nothing alone"}}) {
    const CommandResult result =
        fly("  - expect: {readings: {arm.angle: {" + std::string(keys) + "}}}");
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.out + result.err, HasSubstr(error));
  }
}

TEST_F(Control, AScenarioSendsThroughASecondCable) {
  build_relay();
  const CommandResult result = test_text(
      "board: b.yaml\nsteps: [{send: HAL, to: gps}, wait: 5ms, expect: {serial: IBM, findings: "
      "none}]",
      "--firmware program.elf");
  EXPECT_EQ(result.status, 0) << result.out;
}

TEST_F(Control, AScriptPlaysTheModuleOnASecondCable) {
  build_relay();
  const std::string run = "bigboard run program.elf --board b.yaml --for 520ms ";
  const CommandResult result =
      scratch_.run("printf IBM | " + run + "--serial gps=stdio --serial pty --uart-log log");
  EXPECT_EQ(result.out, "HAL");
  EXPECT_EQ(scratch_.read("log"), "JCN");
  EXPECT_THAT(result.err, HasSubstr("the serial port of gps is "));
  EXPECT_THAT(scratch_.run(run + "--serial gsp=pty").err, HasSubstr("no serial cable 'gsp'"));
  EXPECT_THAT(scratch_.run(run + "--serial pty --serial serial=pty").err, HasSubstr("two ports"));
}

TEST_F(Control, AMotionFilesMistakesAreNamedWithTheirLine) {
  scratch_.write("b.yaml", "parts: {imu: {type: mpu6050, scl: RB8, sda: RB7, motion: m.csv}}");
  for (const auto& [text, error] :
       {std::pair{"time_s,rol_deg\n0,1\n", "m.csv:1: unknown column 'rol_deg'; did you mean"},
        {"time_s,x_g\n1,0\n0,0\n", "m.csv:3: time_s goes back"},
        {"time_s,x_g\n1\n", "m.csv:2: the row has no value for x_g"},
        {"0,1\n", "no line names the column time_s"}}) {
    scratch_.write("m.csv", text);
    EXPECT_THAT(scratch_.run("bigboard run helicopter --board b.yaml --for 1us").err,
                HasSubstr(error));
  }
}

}  // namespace
}  // namespace bigboard::test
