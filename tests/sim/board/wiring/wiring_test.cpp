#include "sim/board/wiring/wiring.hpp"

#include <gmock/gmock.h>

#include "sim/base/io/data_folder.hpp"
#include "sim/base/io/yaml_node.hpp"
#include "sim/board/wiring/controls.hpp"
#include "sim/board/wiring/lookup.hpp"
#include "tests/support/scratch.hpp"

namespace bigboard {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Wiring wiring_of(const std::string& text) {
  return big_board_with(YamlNode::parse(text, "b.yaml"), {});
}
std::string wiring_error(const std::string& text) {
  return test::error_of([&] { wiring_of(text); });
}
std::string net_of(const Wiring& wiring, const std::string& part, const std::string& pin) {
  const auto found = std::ranges::find(wiring.parts, part, &Part::name);
  return found != wiring.parts.end() ? found->pin(pin).net : "no such part";
}

TEST(Wiring, AFileStatesOnlyWhatDiffers) {
  const Wiring wiring = wiring_of("DAC: {Select: ra4}\nkeypad: none\nbuttons: {Go: RB7}\n");
  EXPECT_EQ(net_of(wiring, "dac", "select"), "RA4");
  EXPECT_EQ(net_of(wiring, "dac", "clock"), "RB15");
  EXPECT_EQ(net_of(wiring, "display", "data"), "RB11");
  EXPECT_EQ(wiring.first(devices::keypad_type()), nullptr);
  EXPECT_EQ(net_of(wiring, "go", "pin"), "RB7");
  EXPECT_EQ(net_of(wiring_of(""), "dac", "select"), "RB4");
}

TEST(Wiring, EachMistakeHasItsLineAndCause) {
  EXPECT_THAT(wiring_error("dac:\n  select: RB6\n"), HasSubstr("b.yaml:2: unknown pin 'RB6'"));
  EXPECT_EQ(wiring_error("\ndac:\n  selct: RA4\n"),
            "b.yaml:3: unknown key 'selct'; did you mean 'select'?");
  EXPECT_THAT(wiring_error("dispaly: none"), HasSubstr("did you mean 'display'?"));
  EXPECT_THAT(wiring_error("keypad: {rows: [RA0]}"), HasSubstr("takes 4 pins, not 1"));
  EXPECT_THAT(wiring_error("format: 2\nflux: 1"), HasSubstr("b.yaml:1: format 2 needs a newer"));
  EXPECT_THAT(wiring_error("buttons: {go: {pressed: high}}"), HasSubstr("'pin' is missing"));
  EXPECT_THAT(wiring_error("buttons: {reset: RB7}"), HasSubstr("already names"));
  EXPECT_THAT(wiring_error("sources: {s: {pin: RB3, sine: 440}}"), HasSubstr("with a unit"));
  EXPECT_THAT(wiring_error("sources: {s: {pin: RB3}}"), HasSubstr("exactly one of"));
  EXPECT_THAT(wiring_error("sources:\n s: {pin: RB3, file: no.wav}"),
              HasSubstr("b.yaml:2: no.wav"));
  EXPECT_THAT(wiring_error("expander: none\nleds: {red: Z0}"),
              HasSubstr("b.yaml:2: Z0 is a pin of"));
}

TEST(Wiring, TwoOutputsOnANetAreRefused) {
  EXPECT_THAT(wiring_error("potentiometers:\n  level: RA1\n"),
              HasSubstr("b.yaml:2: two outputs on RA1: potentiometers.level and serial.rx (as the "
                        "Big Board has it)"));
  EXPECT_THAT(wiring_error("sources:\n a: {pin: RB3, constant: 1V}\n b: {pin: RB3, constant: 2V}"),
              HasSubstr("b.yaml:3: two outputs on RB3: sources.b and sources.a (b.yaml:2)"));
  EXPECT_THAT(wiring_error("dac: {select: RB5}"), HasSubstr("two pins of one device on RB5"));
  EXPECT_EQ(wiring_error("serial: none\npotentiometers: {level: RA1}"), "no error");
}

TEST(Wiring, EachGroupHasItsOwnNames) {
  const Wiring wiring = wiring_of(
      "{leds: {go: RB8, RB4: RA0}, buttons: {go: RB7, dac: RA0}, sources: {go: {pin: RB3, "
      "constant: 1V}}}");
  EXPECT_EQ(std::ranges::count(wiring.parts, "go", &Part::name), 3);
  EXPECT_EQ(net_of(wiring, "dac", "select"), "RB4");
  EXPECT_THAT(names_of(readings_of(wiring)), ElementsAre("go", "led", "rb4"));
}

TEST(Wiring, AGroupHoldsAtMost64Names) {
  std::string text = "buttons:\n";
  for (int i = 0; i < 64; ++i) {
    text += fmt::format("  b{}: RB7\n", i);
  }
  EXPECT_EQ(wiring_error(text), "no error");
  EXPECT_EQ(wiring_error(text + "  last: RB7\n"), "b.yaml:66: more than the limit of 64 buttons");
}

TEST(Wiring, PartsAreAddedChangedReplacedAndUnplugged) {
  const Wiring wiring = wiring_of(R"(
    Parts:
      lamp: {type: led, pin: IO.z3}
      IO: {Type: MCP23S17, select: RB8, clock: RB15, data: RB5, out: RA4, address: 0x7}
      dac: {select: RB7}
      pot: {type: button, pin: RB13}
      led: expander.Z0
      piezo: none)");
  EXPECT_THAT(names_of(wiring.parts), ElementsAre("dac", "display", "expander", "io", "keypad",
                                                  "lamp", "led", "pot", "reset", "serial"));
  EXPECT_EQ(net_of(wiring, "lamp", "pin"), "io.Z3");
  EXPECT_EQ(net_of(wiring, "led", "pin"), "Z0");
  EXPECT_EQ(net_of(wiring, "dac", "select"), "RB7");
  EXPECT_EQ(net_of(wiring, "dac", "clock"), "RB15");
  EXPECT_EQ(net_of(wiring, "io", "int_y"), "");
  EXPECT_EQ(wiring.parts[3].setting("address").number, 7);
  EXPECT_EQ(wiring.parts[7].type, &devices::push_button_type());
}

TEST(Wiring, EachMistakeInAPartHasItsLineAndCause) {
  const std::string dac = "{type: mcp4822, select: RB7, clock: RB15, data: RB5}";
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"x: {type: mcp4821}", "unknown type 'mcp4821'; did you mean 'mcp4822'?"},
      {"x: {pin: RB7}", "'type' is missing"},
      {"x: {type: mcp4822, select: RB7, clock: RB15}", "'data' is missing"},
      {"x: {type: led, pins: RB7}", "unknown key 'pins'; did you mean 'pin'?"},
      {"x: {type: led, pin: ''}", "the name of a pin is missing"},
      {"x: {type: led, pin: io.Y0}", "unknown pin 'io.Y0'"},
      {"x: {type: led, pin: MCLR}", "unknown pin 'MCLR'"},
      {"x: {type: button, pin: RB7, pressed: hgih}", "unknown pressed 'hgih'"},
      {"x: {type: mpu6050, scl: RB7, sda: RB8, address: 0xD0}",
       "'0xD0' is not a whole number from 0x68 to 0x69"},
      {"x: {type: mpu6050, scl: RB7, sda: RB8, on: dac}",
       "the IMU \"x\" is on 'dac', but the wiring has no helicopter or servo"},
      {"x: {type: mpu6050, scl: RB7, sda: RB8, roll: 1rad}", "'1rad' is not a number of deg"},
      {"x: {type: rc, pin: RB7, capacitance: 10}",
       "'10' is out of range: capacitance lies between 1 pF and 10 mF"},
      {"x: {type: rc, pin: RB7, resistance: 1m}",
       "'1m' is out of range: resistance lies between 10 ohm and 100 Mohm"},
      {"x: {type: rc, pin: RB7, resistance: 4k7}", "'4k7' is not a resistance"},
      {"x: {type: video, video: []}", "'video' takes 1 to 8 pins, not 0"},
      {"x: {type: source, pin: RB7, sine: 2MHz}",
       "'2MHz' is out of range: sine lies between 0.001 Hz and 1 MHz"},
      {"x: {type: source, pin: RB7, sine: 1Hz, loop: yes}",
       "'loop' goes only with one of these keys: file"},
      {"x: {type: potentiometer, pin: DACA}", "two outputs on DACA: x and dac.A"},
      {"x: {type: potentiometer, pin: RA4}", "two outputs on RA4: x and expander.out"},
      {"expander: {address: 8}", "'8' is not a whole number from 0 to 7"},
      {"pot: {position: 101%}", "'101%' is out of range: position lies between 0% and 100%"},
      {"dispaly: none", "there is no part 'dispaly' to unplug; did you mean 'display'?"},
      {"my dac: " + dac, "'my dac' cannot name a part"},
      {"rb7: " + dac, "'rb7' already names a net"},
      {"reset: none", "'reset' already names a key or a control"}};
  for (const auto& [entry, message] : mistakes) {
    EXPECT_THAT(wiring_error("parts:\n  " + entry), HasSubstr("b.yaml:2: " + message));
  }
  EXPECT_THAT(wiring_error("buttons: {go: RB7}\nparts: {go: {type: led, pin: RB8}}"),
              HasSubstr("b.yaml:2: 'go' already names a part (b.yaml:1)"));
}

TEST(Wiring, TheBareBoardHasOnlyTheCableAndTheResetButton) {
  EXPECT_THAT(names_of(load_wiring("bare").parts), ElementsAre("reset", "serial"));
}

TEST(Wiring, EveryShippedExampleLoadsByItsName) {
  int examples = 0;
  for (const auto& entry : std::filesystem::directory_iterator(data_folder() / "boards")) {
    EXPECT_EQ(load_wiring(entry.path().stem()).files.back(), entry.path());
    ++examples;
  }
  EXPECT_EQ(examples, 8);
  EXPECT_EQ(net_of(load_wiring("display-on-spi2"), "display", "clock"), "RB15");
  EXPECT_THAT(test::error_of([] { load_wiring("dac-on-ra3"); }), HasSubstr("'dac-on-ra4'"));
}

}  // namespace
}  // namespace bigboard
