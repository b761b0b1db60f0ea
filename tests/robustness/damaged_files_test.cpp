#include <gmock/gmock.h>
#include <random>

#include "sim/base/io/input_file.hpp"
#include "sim/base/io/yaml_node.hpp"
#include "sim/birds/syrinx/controls_file.hpp"
#include "sim/board/image/image.hpp"
#include "sim/board/wiring/wiring.hpp"
#include "tests/support/assembler.hpp"
#include "tests/support/seed.hpp"

namespace bigboard {
namespace {

std::string damaged(std::string bytes, std::mt19937& random) {
  for (unsigned edits = 1 + random() % 4; edits > 0 && !bytes.empty(); --edits) {
    // Headers and tables lie at the two ends of an ELF file.
    const std::size_t near_an_end = random() % std::min<std::size_t>(bytes.size(), 3000);
    const std::size_t at = std::array{near_an_end, bytes.size() - 1 - near_an_end,
                                      std::size_t{random() % bytes.size()}}[random() % 3];
    switch (random() % 8) {
    case 0: bytes.erase(at, random() % 20); break;
    case 1: bytes.insert(at, bytes.substr(random() % bytes.size(), random() % 40)); break;
    case 2: bytes[at] = bytes[random() % bytes.size()]; break;
    default: bytes[at] = static_cast<char>(random());
    }
  }
  return bytes;
}

/// Each damaged copy is either read or refused with a message that begins with the file's name.
void expect_read_or_refused(const std::string& good, const std::string& name, int rounds,
                            const std::function<void(const std::string&)>& read) {
  ASSERT_EQ(test::error_of([&] { read(good); }), "no error");
  std::mt19937 random(test::seed(1));
  int refused = 0;
  for (int round = 0; round < rounds; ++round) {
    const std::string bytes = damaged(good, random);
    const std::string error = test::error_of([&] { read(bytes); });
    refused += error != "no error" ? 1 : 0;
    EXPECT_THAT(error, testing::AnyOf("no error", testing::StartsWith(name + ":"))) << round;
  }
  EXPECT_GT(refused, rounds / 10);
}

class DamagedImage : public testing::Test {
 protected:
  void SetUp() override {
    test::compile(scratch, "struct { int a[3]; } s; int main(void) { return s.a[LATA]; }",
                  {.flags = "-g"});
    ASSERT_EQ(scratch.run("mipsel-linux-gnu-objcopy -O ihex program.elf program.hex").status, 0);
  }
  test::Scratch scratch;
};

TEST_F(DamagedImage, Hex) {
  expect_read_or_refused(scratch.read("program.hex"), "a.hex", 1000,
                         [](const std::string& bytes) { parse_image(bytes, "a.hex"); });
}

TEST_F(DamagedImage, ElfWithItsDebuggingInformation) {
  expect_read_or_refused(scratch.read("program.elf"), "a.elf", 1000, [](const std::string& bytes) {
    const Symbols symbols = parse_image(bytes, "a.elf").symbols;
    const std::uint32_t main = symbols.address_of("main").value_or(0);
    (void)symbols.function_at(main);
    (void)symbols.source_at(main);
    (void)symbols.compiler();
    test::error_of([&] { (void)symbols.variable("s.a[2]"); });
  });
}

TEST(DamagedWiring, IsReadOrRefused) {
  const std::string good = R"(format: 1
dac: &spi {select: RA4, latch: none}
serial: {baud: 9600, break_resets: no}
keypad:
  rows: [RA0, RB3, RA2, RA3]
  pull: down
buttons: {start: {pin: RB7, pressed: high}}
potentiometers: {pot: {position: 10%}}
sources:
  tone: {pin: RB8, sine: 440Hz, amplitude: 1V}
speaker: {low_pass: 8kHz}
)";
  expect_read_or_refused(good, "b.yaml", 1000, [](const std::string& bytes) {
    big_board_with(YamlNode::parse(decode_text(bytes), "b.yaml"), {});
  });
}

TEST(DamagedControls, AreReadOrRefused) {
  const test::Scratch scratch;
  const std::string good =
      "time_s;\"pressure_pa\";tension_n_per_m\n0;0;2,5\n# a note\n0,01;900;3\n0,02;1e3;40\n";
  expect_read_or_refused(good, scratch / "c.csv", 1000, [&](const std::string& bytes) {
    const syrinx::ControlPath path = syrinx::read_controls_file(scratch.write("c.csv", bytes)).path;
    EXPECT_GE(syrinx::controls_at(path, 0.015).pressure, 0);
  });
}

TEST(DamagedBird, IsReadOrRefusedAndThenStaysFinite) {
  const test::Scratch scratch;
  const std::string good =
      "like: medium\ntrachea: {length_mm: 25, radius_mm: 3.5}\nboth:\n  volume_cm3: 0.25\n"
      "right: {membrane_thickness_um: 150, membrane_depth_mm: 4.5, damping_per_s: 250}\n";
  expect_read_or_refused(good, scratch / "b.yaml", 1000, [&](const std::string& bytes) {
    const syrinx::Bird bird = syrinx::read_bird_file(scratch.write("b.yaml", bytes));
    for (const float sample : syrinx::render(bird, {{0, {2000, 30}}, {0.005, {2000, 30}}})) {
      ASSERT_TRUE(std::isfinite(sample));
    }
  });
}

}  // namespace
}  // namespace bigboard
