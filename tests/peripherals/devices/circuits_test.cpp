// The RC network, the wire, the shift register, the multiplexer and the microphone.
#include <cmath>

#include "sim/board/simulation/board.hpp"
#include "tests/peripherals/devices/i2c_rig.hpp"

namespace bigboard::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

double volts_on(Rig& rig, const std::string& net) {
  return rig.net(net).signal().volts_at(rig.now());
}

TEST(RcNetwork, TripsTheComparatorAtTheTimeOfTheFormula) {
  Rig rig(
      only_parts("c: {type: rc, pin: RB3, resistance: 100k, capacitance: 10nF, series: 1}, "
                 "jumper: {type: wire, from: RB9, to: RB13}"));
  rig.write("RPB9R", 7);
  rig.write("CM1CON", 0xC003);
  for (const double farads : {10e-9, 47e-9, 100e-12}) {
    rig.adjust("c.capacitance", farads);
    rig.write("TRISBCLR", 8);
    rig.wait(1000);
    const auto& edges = rig.edges_of("RB13");
    const Cycle released = rig.now();
    rig.write("TRISBSET", 8);
    rig.wait(5 * cycles_per_ms);
    const double cycles = -40e6 * 100e3 * farads * std::log(1 - 1.2 / 3.3);
    ASSERT_EQ(edges.size(), 1);
    EXPECT_NEAR(edges[0] - released, cycles, 2 + 1e-4 * cycles);
  }
  EXPECT_THAT(rig.finding_ids(), IsEmpty());
}

TEST(RcNetwork, FiltersPulsesFromAnotherPin) {
  Rig rig(only_parts("c: {type: rc, pin: RB3, from: RB7, resistance: 10k, capacitance: 0.01uF}"));
  rig.pulse("RB7", 20, 4000);
  EXPECT_NEAR(volts_on(rig, "RB3"), 3.3 / (1 + std::exp(1)), 1e-3) << "each half lasts RC";
  EXPECT_NEAR(rig.reading("c.volts"), volts_on(rig, "RB3"), 2e-4);
}

TEST(Wire, CarriesBothWaysAndLetsGo) {
  Rig rig(only_parts("w: {type: wire, from: RB7, to: RB8}"));
  rig.drive("RB7", Signal::voltage(1.25));
  EXPECT_EQ(volts_on(rig, "RB8"), 1.25);
  rig.drive("RB7", Signal{});
  EXPECT_TRUE(rig.net("RB7").signal().is_floating() && rig.net("RB8").signal().is_floating());
  rig.drive("RB8", true);
  EXPECT_TRUE(rig.is_high("RB7"));
}

TEST(ShiftRegister, TwoInAChainTakeAWordFromSpi) {
  Rig rig(
      only_parts("low: {type: 74hc595, clock: RB15, data: RB5, latch: RB7, enable: RB8}, "
                 "high: {type: 74hc595, clock: RB15, data: low.Q7S, latch: RB7}, "
                 "top: {type: 74hc595, clock: RB15, data: high.Q7S, latch: RB7, clear: RB9}"));
  rig.write("RPB5R", 4);
  rig.write("SPI2CON", 0x8920);
  rig.write("SPI2BUF", 0x81'A5'3D);
  rig.wait(100);
  EXPECT_EQ(rig.reading("low.value"), 0);
  rig.pulse("RB7", 1);
  EXPECT_EQ(rig.reading("low.value"), 0x3D);
  EXPECT_EQ(rig.reading("high.value"), 0xA5);
  EXPECT_EQ(rig.reading("top.value"), 0x81);
  EXPECT_TRUE(rig.is_high("low.Q0") && !rig.is_high("low.Q1"));
  rig.drive("RB8", true);
  EXPECT_TRUE(rig.net("low.Q0").signal().is_floating());
  rig.drive("RB9", false);
  rig.pulse("RB7", 1);
  EXPECT_EQ(rig.reading("top.value"), 0);
  EXPECT_THAT(rig.finding_ids(), IsEmpty());

  rig.write("SPI2BUF", 0);
  rig.wait(20);
  rig.pulse("RB7", 1, 50);
  EXPECT_THAT(rig.finding_ids(), testing::Each("spi-word-cut"));
  EXPECT_EQ(rig.finding_ids().size(), 3);
}

TEST(ShiftRegister, AnOutputOnItsOwnEnableDoesNotHangTheSimulator) {
  Rig rig(only_parts("r: {type: 74hc595, clock: RB15, data: RB5, latch: RB7, enable: r.Q0}"));
  rig.drive("RB5", true);
  rig.wait(1);
  rig.pulse("RB15", 1);
  rig.pulse("RB7", 1);
  EXPECT_EQ(rig.reading("r.value"), 1);
}

TEST(AnalogMultiplexer, JoinsTheSelectedChannelToItsCommonPin) {
  Rig rig(
      only_parts("mux: {type: cd4051, common: RB13, select: [RB7, RB8], inhibit: RB9}, "
                 "a: {type: potentiometer, pin: mux.X0, position: 1V}, "
                 "b: {type: potentiometer, pin: mux.X2, position: 2V}"));
  EXPECT_NEAR(volts_on(rig, "RB13"), 1, 1e-6);
  rig.drive("RB8", true);
  EXPECT_NEAR(volts_on(rig, "RB13"), 2, 1e-6);
  rig.adjust("b", 1);
  EXPECT_NEAR(volts_on(rig, "RB13"), 3.3, 1e-6);
  rig.drive("RB9", true);
  EXPECT_TRUE(rig.net("RB13").signal().is_floating());
  EXPECT_EQ(rig.reading("mux.channel"), -1);
  rig.wait(2 * cycles_per_ms);
  EXPECT_THAT(rig.finding_ids(), ElementsAre("floating-input")) << "RB7";
}

TEST(AnalogMultiplexer, CanFeedItsChannels) {
  Rig rig(only_parts("mux: {type: cd4051, common: RB13, select: RB7, direction: from_common}"));
  rig.drive("RB7", true);
  rig.drive("RB13", true);
  EXPECT_TRUE(rig.is_high("mux.X1"));
  EXPECT_TRUE(rig.net("mux.X0").signal().is_floating());
}

void let_hear(Rig& rig, std::vector<float> samples) {
  rig.board().all<devices::Device>().back()->hear(
      std::make_shared<devices::SoundSamples>(devices::SoundSamples{1000, std::move(samples)}));
}

TEST(Microphone, PlaysItsBlocksInARowAfterAShortDelay) {
  Rig rig(only_parts("mic: {type: microphone, pin: RB3, gain: 2}"));
  let_hear(rig, {0.25F});
  let_hear(rig, {-0.25F});
  rig.wait(60 * cycles_per_ms);
  for (const double swing : {0.0, 0.4125, 0.825, 0.0}) {
    EXPECT_NEAR(volts_on(rig, "RB3"), 1.65 + swing, 1e-4);
    rig.wait(cycles_per_ms / 2);
  }
  rig.wait(1000 * cycles_per_ms);
  EXPECT_NEAR(volts_on(rig, "RB3"), 1.65, 1e-6);
  EXPECT_THAT(rig.finding_ids(), IsEmpty());
}

TEST(Microphone, SaysWhenItHearsNothingOrTooMuch) {
  Rig rig(only_parts("mic: {type: microphone, pin: RB3, gain: 2}"));
  rig.wait(1000 * cycles_per_ms);
  let_hear(rig, {0.9F, 0.9F});
  rig.wait(61 * cycles_per_ms);
  EXPECT_NEAR(volts_on(rig, "RB3"), 3.3, 1e-4);
  EXPECT_THAT(rig.finding_ids(), ElementsAre("microphone-silent", "microphone-clipped"));
}

}  // namespace
}  // namespace bigboard::test
