#include "tests/support/assembler.hpp"
#include "tests/ui/window/gui/window_fixture.hpp"

namespace bigboard::test {
namespace {

using testing::ElementsAre;

class PartsPanel : public WindowFixture {
 protected:
  double reading(const std::string& name) {
    const auto& readings = user->bench.board.readings();
    return readings.contains(name) ? readings.at(name) : 0;
  }
};

TEST_F(PartsPanel, TheMouseTiltsAnImuAndTheScopeFollowsItAndDecodesItsBus) {
  home.write("b.yaml", "{expander: none, parts: {imu: {type: mpu6050, scl: RB8, sda: RB9}}}");
  open({.firmware = compile(home, R"(
          static void act(int bits) { I2C1CONSET = bits; while (I2C1CON & 0x1F) {} }
          static void put(int byte) { I2C1TRN = byte; while (I2C1STAT & 0x4000) {} }
          int main(void) {
            I2C1BRG = 48; I2C1CON = 0x8200;
            act(1); put(0xD0); put(0x75); act(2); put(0xD1); act(8); act(0x30); act(4);
            for (;;) __asm__ volatile("wait");
          })"),
        .board = home / "b.yaml"});
  user->wait_for_time(0.01);
  const scope::Recording& live = user->bench.scope_inputs.live();
  const auto& words = live.lines.at(user->bench.board.setup().lanes.back().line).words;
  std::vector<std::uint32_t> values;
  for (const auto& word : words) {
    values.push_back(word.value);
  }
  EXPECT_THAT(values, ElementsAre('S', 0x1D0, 0x75, 'S', 0x1D1, 0x268, 'P'));

  user->click("imu.pitch");
  user->drag("imu", {50, 0});
  user->wait_until([&] { return reading("imu.pitch") > 34; });
  user->run_for(0.1);
  EXPECT_NEAR(live.lines[1].trace.extent(live.seconds).high, 35, 1);
  EXPECT_EQ(reading("imu.roll"), 0);
}

TEST_F(PartsPanel, TheComputersMicrophoneReachesThePinOnlyAfterAClick) {
  // ALSA's file plugin records from a file.
  const std::vector<float> half_scale(400'000, 0.5F);
  home.write("voice", {reinterpret_cast<const char*>(half_scale.data()), 4 * half_scale.size()});
  home.write("alsa.conf",
             "pcm.default { type asym capture.pcm { type file slave.pcm { type null } "
             "file /dev/null infile voice } }\n");
  open({.firmware = "cricket",
        .board = home.write("b.yaml", "parts: {mic: {type: microphone, pin: RB7}}")});
  user->wait_for_time(0.1);
  EXPECT_FALSE(user->bench.microphone.is_on());
  user->click("mic");
  ASSERT_EQ(user->bench.messages.error, "");
  user->wait_until([&] { return reading("mic.peak") > 0; });
  EXPECT_NEAR(reading("mic.peak"), 0.825, 0.01);
  user->click("mic");
  EXPECT_FALSE(user->bench.microphone.is_on());
}

TEST_F(PartsPanel, TheHelicopterIsPluggedInAndFollowsItsSlider) {
  open_when_ready("helicopter");
  user->click("Plug it in");
  user->click_at("##angle", {0.8F, 0.5F});
  const int target = std::stoi(wait_for_line("angle ").substr(6));
  EXPECT_GT(target, 100);
  user->wait_until([&] { return reading("arm.angle") > target - 2; });
}

TEST_F(PartsPanel, WithoutAMicrophoneTheWindowSaysSo) {
  open({.firmware = "cricket",
        .board = home.write("b.yaml", "parts: {mic: {type: microphone, pin: RB7}}")});
  user->click("mic");
  EXPECT_EQ(user->bench.messages.error, "no microphone was found");
}

}  // namespace
}  // namespace bigboard::test
