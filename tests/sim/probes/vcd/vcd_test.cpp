#include <fmt/core.h>
#include <gmock/gmock.h>
#include <map>
#include <sstream>

#include "sim/probes/vcd/vcd_writer.hpp"
#include "tests/support/assembler.hpp"

namespace bigboard {
namespace {

using testing::HasSubstr;
using testing::Not;
using Changes = std::vector<std::pair<std::uint64_t, std::string>>;

/// Each variable's values, by its name.
std::map<std::string, Changes> read_dump(const std::string& text) {
  std::map<std::string, std::string> names;
  std::map<std::string, Changes> dump;
  std::istringstream words(text);
  std::uint64_t now = 0;
  bool is_past_header = false;
  for (std::string word, code; words >> word;) {
    if (word == "$var") {
      words >> word >> word >> code;
      words >> names[code];
    } else if (word[0] == '#') {
      now = std::stoull(word.substr(1));
      is_past_header = true;
    } else if (is_past_header && word[0] == 'r') {
      words >> code;
      dump[names.at(code)].emplace_back(now, word.substr(1));
    } else if (is_past_header && word[0] != '$') {
      dump[names.at(word.substr(1))].emplace_back(now, word.substr(0, 1));
    }
  }
  return dump;
}

/// Says "Hi" at 114 kbaud, and puts half of the 2.048 V reference on DAC A.
constexpr const char* talking_program = R"(int main(void) {
    RPB10R = 2; U2BRG = 21; U2MODE = 0x8000; U2STA = 0x400;
    LATB = 1 << 4; TRISBCLR = 1 << 4; RPB5R = 4; SPI2BRG = 1; SPI2CON = 0x8520;
    LATBCLR = 1 << 4; SPI2BUF = 0x3800;
    while (!(SPI2STAT & 1)) {}
    LATBSET = 1 << 4;
    U2TXREG = 'H'; U2TXREG = 'i';
  })";

class Vcd : public testing::Test {
 protected:
  std::string shell(const std::string& command) {
    const auto result = scratch.run(command);
    EXPECT_EQ(result.status, 0) << result.err;
    return result.out;
  }

  test::Scratch scratch;
};

TEST_F(Vcd, SigrokTellsApartFarMoreThan94Signals) {
  constexpr std::size_t count = 200;
  OutputFile file(scratch / "a.vcd");
  VcdWriter writer(file);
  for (std::size_t wire = 0; wire < count; ++wire) {
    writer.declare("many", fmt::format("wire {}", wire), VcdWriter::Kind::wire);
  }
  for (std::size_t wire = 0; wire < count; ++wire) {
    writer.set_wire(wire, '1');
    writer.move_to(wire + 1);
  }
  writer.finish();
  file.commit();

  std::string bits = shell("sigrok-cli -i a.vcd -O bits:width=200");
  std::erase(bits, ' ');
  for (std::size_t wire = 0; wire < count; ++wire) {
    ASSERT_THAT(bits, HasSubstr(fmt::format("\nwire_{}:{}{}\n", wire, std::string(wire, '0'),
                                            std::string(count - wire, '1'))));
  }
}

TEST_F(Vcd, SigrokDecodesTheBusesAndTheDacShowsItsVolts) {
  test::compile(scratch, talking_program);
  shell("bigboard run program.elf --for 300us --vcd a.vcd");
  const std::string sigrok = "sigrok-cli -i a.vcd -I vcd:downsample=25 ";
  EXPECT_EQ(shell(sigrok + "-P uart:rx=RB10:baudrate=115200 -B uart=rx"), "Hi");
  EXPECT_EQ(shell(sigrok + "-P spi:clk=RB15:mosi=RB5:cs=RB4:wordsize=16 -A spi=mosi-data"),
            "spi-1: 3800\n");

  auto dump = read_dump(scratch.read("a.vcd"));
  const std::uint64_t deselected = dump["RB4"].back().first;
  EXPECT_EQ(dump["DACA"], (Changes{{0, "0"}, {deselected, "1.024"}}));
  EXPECT_EQ(dump["RB7"], (Changes{{0, "z"}}));
  EXPECT_THAT(scratch.read("a.vcd"), testing::EndsWith("\n#300000\n"));
}

TEST_F(Vcd, SigrokDecodesI2cAndTheReadingsOfPartsAreThere) {
  scratch.write("b.yaml", "{expander: none, parts: {imu: {type: mpu6050, scl: RB8, sda: RB9}}}");
  test::compile(scratch, R"(
    static void act(int bits) { I2C1CONSET = bits; while (I2C1CON & 0x1F) {} }
    static void put(int byte) { I2C1TRN = byte; while (I2C1STAT & 0x4000) {} }
    int main(void) {
      I2C1BRG = 48; I2C1CON = 0x8200;
      act(1); put(0xD0); put(0x75); act(2); put(0xD1); act(8); act(0x30); act(4);
      for (;;) __asm__ volatile("wait");
    })");
  shell("bigboard run program.elf --board b.yaml --set 0s:imu.roll=9 --for 1.5ms --vcd a.vcd");
  EXPECT_EQ(shell("sigrok-cli -i a.vcd -I vcd:downsample=25 -P i2c:scl=RB8:sda=RB9 -A i2c=addr-data"
                  " | cut -c8- | tr '\\n' ,"),
            "Start,Write,Address write: 68,ACK,Data write: 75,ACK,Start repeat,Read,Address read: "
            "68,ACK,Data read: 68,NACK,Stop,");
  const auto [moment, roll] = read_dump(scratch.read("a.vcd"))["imu.roll"].back();
  EXPECT_EQ(moment, 1'000'000);
  EXPECT_NEAR(std::stod(roll), 0.18, 1e-6);
}

TEST_F(Vcd, OnlyTheInnermostHandlerIsRunning) {
  test::assemble(scratch, R"(
    function main
      write IPC1, 2 << 2
      write IPC2, 1 << 2
      write IEC0SET, 1 << 4 | 1 << 9
      ei
      write IFS0SET, 1 << 9
    1: b 1b
      nop
    function vector_8
      mfc0 $s0, $14
      mfc0 $s1, $12
      write IFS0CLR, 1 << 9
      li $t0, 1 << 10 | 1
      mtc0 $t0, $12
      write IFS0SET, 1 << 4
      .rept 10; nop; .endr
      mtc0 $s1, $12
      mtc0 $s0, $14
      eret
    function vector_4
      write IFS0CLR, 1 << 4
      eret)");
  shell("bigboard run program.elf --for 100us --vcd a.vcd");
  auto dump = read_dump(scratch.read("a.vcd"));
  const Changes& outer = dump["TIMER_2"];
  ASSERT_EQ(outer.size(), 5);
  EXPECT_EQ(outer[1].second, "1");
  EXPECT_EQ(dump["TIMER_1"], (Changes{{0, "0"}, {outer[2].first, "1"}, {outer[3].first, "0"}}));
  EXPECT_THAT(scratch.read("a.vcd"), Not(HasSubstr("TIMER_3")));
}

TEST_F(Vcd, TheBytesAreTheSameInAnyLocaleAndTimeZone) {
  test::compile(scratch, talking_program);
  // A locale of our own, so that the decimal comma is really in force.
  scratch.write("comma",
                "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\ngrouping 3\n"
                "END LC_NUMERIC\n");
  EXPECT_EQ(shell(R"(
    LC_ALL=C TZ=UTC bigboard run program.elf --for 300us --vcd a.vcd >/dev/null
    localedef -c -i comma ./xx_XX 2>/dev/null
    unset LC_ALL; export LOCPATH=$PWD LANG=C LC_NUMERIC=xx_XX TZ=NPT-5:45
    bigboard run program.elf --for 300us --vcd b.vcd >/dev/null
    /usr/bin/printf %.1f 1)"),
            "1,0");
  EXPECT_THAT(scratch.read("a.vcd"), HasSubstr("r1.024 "));
  EXPECT_EQ(scratch.read("a.vcd"), scratch.read("b.vcd"));
}

TEST_F(Vcd, ItIsWholeAfterCtrlC) {
  test::compile(scratch, talking_program);
  EXPECT_EQ(shell(R"(
    bigboard run program.elf --serial stdio --vcd a.vcd >said & board=$!
    timeout 300 sh -c 'until grep -qs Hi said; do sleep .02; done'
    kill -INT $board; wait $board || exit
    sigrok-cli -i a.vcd -I vcd:downsample=500 -P uart:rx=RB10:baudrate=115200 -B uart=rx)"),
            "Hi");
}

TEST_F(Vcd, NamesStayLegibleAndDistinct) {
  OutputFile file(scratch / "a.vcd");
  VcdWriter writer(file);
  for (const char* name : {"é", "è", "a_b", "a b", "a$b"}) {
    writer.declare("pins", name, VcdWriter::Kind::wire);
  }
  writer.move_to(1);
  writer.finish();
  file.commit();
  EXPECT_EQ(shell("sigrok-cli -i a.vcd -O bits | grep ':0' | cut -d: -f1"),
            "é\nè\na_b\na_b_2\na_b_3\n");
}

TEST_F(Vcd, TracingChangesNoResultOnEitherEngine) {
  for (const std::string engine : {"mips", "host"}) {
    const std::string run = "bigboard run birdsong --for 20ms --engine " + engine;
    shell(run + " --report plain.json");
    shell(run + " --report traced.json --vcd a.vcd");
    EXPECT_EQ(scratch.read("traced.json"), scratch.read("plain.json"));
    EXPECT_THAT(scratch.read("a.vcd"), HasSubstr(" TIMER_1 "));
  }
}

}  // namespace
}  // namespace bigboard
