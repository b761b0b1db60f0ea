#include <random>

#include "peripherals/pic32/chip_tables.hpp"
#include "tests/sim/analysis/debugger/debugged.hpp"
#include "tests/support/seed.hpp"

namespace bigboard::test {
namespace {

using namespace std::chrono_literals;
using HaltReason = Halt::Reason;

Image birdsong() { return load_image(build_folder() / "share/bigboard/firmware/birdsong.elf"); }

/// The processor, the RAM, the peripherals' registers and the report.
auto state_of(bigboard::Run& run) {
  Simulation& simulation = run.simulation();
  const mips::State& cpu = simulation.cpu()->state();
  std::vector<std::uint64_t> words{cpu.cycle, cpu.instructions, cpu.pc, cpu.hi, cpu.lo};
  words.insert(words.end(), cpu.gpr.begin(), cpu.gpr.end() - 1);
  for (const RegisterInfo& info : pic32::register_table) {
    words.push_back(simulation.peek(info));
  }
  std::vector<std::uint8_t> ram(0x8000);
  simulation.processor().peek(0xA000'0000, ram);
  const std::size_t checksum = std::hash<std::string>()({ram.begin(), ram.end()});
  return std::tuple(words, checksum, to_json(run.report()));
}

/// Does one thing that a user might do.
void use_at_random(Debugged& board, std::mt19937& random) {
  Debugger& debugger = board.debugger;
  const Cycle present = debugger.history().present();
  const Direction direction = random() % 2 == 0 ? Direction::forwards : Direction::backwards;
  switch (random() % 12) {
  case 0: debugger.go_to(Cycle{present - random() % (present / 2)}); break;
  case 1: debugger.go_to_cause(board.simulation.net("DACA"), board.now()); break;
  case 2: debugger.go_to_write({0xBF80'1038, 8}, board.now()); break;
  case 3: board.run_until(board.now() + random() % 1'500'000); break;
  case 4: board.simulation.send("b011\r"); break;
  case 5:
    debugger.write_register({input::SetRegister::Kind::general, 27, std::uint32_t(random())});
    break;
  default: error_of([&] { debugger.step(static_cast<Step>(random() % 6), direction); });
  }
  // Some commands are given up before they end.
  for (unsigned slices = 1 + random() % 16; slices > 0 && !debugger.halt(); --slices) {
    debugger.advance(Cycle{20'000});
  }
  debugger.pause();
}

class RandomJourneys : public testing::TestWithParam<unsigned> {};

TEST_P(RandomJourneys, TheStateIsThatOfAnUnbrokenRunWithTheSameInputs) {
  std::mt19937 random(seed(GetParam()));
  struct Visit {
    Cycle cycle;
    std::size_t inputs;
    decltype(state_of(std::declval<bigboard::Run&>())) state;
  };
  std::vector<Visit> visits;
  std::vector<LoggedInput> log;
  {
    Debugged board(birdsong());
    board.run_until(20'000'000);
    board.debugger.history().branched.listen([&](Cycle cycle) {
      std::erase_if(visits, [cycle](const Visit& visit) { return visit.cycle > cycle; });
    });
    for (int turn = 0; turn < 60; ++turn) {
      use_at_random(board, random);
      visits.push_back({board.now(), board.simulation.input_log().size(), state_of(board.run)});
    }
    board.run.return_to_present();
    log = board.simulation.input_log();
  }
  std::ranges::sort(visits, {}, [](const Visit& it) { return std::pair(it.cycle, it.inputs); });
  ASSERT_GT(visits.size(), 5);
  bigboard::Run unbroken(birdsong(), big_board());
  Simulation& simulation = unbroken.simulation();
  for (const Visit& visit : visits) {
    const std::size_t given = simulation.input_log().size();
    ASSERT_TRUE(simulation.replay(std::span(log).subspan(given, visit.inputs - given)));
    if (simulation.timeline().now() != visit.cycle) {
      simulation.run_until(visit.cycle);
    }
    simulation.cpu()->complete_reset();
    ASSERT_EQ(state_of(unbroken), visit.state) << visit.cycle;
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomJourneys, testing::Range(1U, 4U));

/// Sends a rising sample to the DAC, toggles a pin after each, and now and then sends a byte.
constexpr const char* playing_program = R"(unsigned sample;
int main(void) {
  RPB5R = 4; SPI2BRG = 7; SPI2CON = 0x8520; TRISACLR = 1; LATBSET = 16; TRISBCLR = 16;
  ANSELB = 0; RPB10R = 2; U2BRG = 21; U2MODE = 0x8000; U2STA = 0x400;
  for (;;) {
    ++sample;
    LATBCLR = 16;
    SPI2BUF = 0x3000 | sample; // store
    for (volatile int i = 0; i < 30; ++i) {}
    LATBSET = 16; // latch
    LATAINV = 1; // toggle
    if (sample % 16 == 0) U2TXREG = sample / 16;
  }
})";

TEST(Causes, ASampleLeadsToItsStoreAndAnEdgeToItsInstruction) {
  Debugged board(playing_program, "-g -O0");
  std::vector<DacWord> words;
  board.simulation.dac_latched.listen([&](const DacWord& word) { words.push_back(word); });
  board.run_until(50'000);
  const DacWord word = words.at(20);
  const auto cause = [&](const char* net, Duration moment) {
    board.debugger.go_to_cause(board.simulation.net(net), moment);
    EXPECT_EQ(board.finish(), HaltReason::caused_by_instruction);
    return board.place() + " " + board.text_of("sample");
  };
  ASSERT_EQ(word.code, 21);
  EXPECT_EQ(cause("DACA", word.cycle), "store 21");
  EXPECT_EQ(cause("DACA", word.cycle - 1), "store 20");
  EXPECT_EQ(cause("DACA", board.debugger.history().time_at(word.cycle + 100)), "store 21");
  EXPECT_EQ(cause("RB15", word.cycle), "store 21");
  EXPECT_EQ(cause("RB4", word.cycle), "latch 21");
  EXPECT_EQ(cause("RA0", word.cycle), "toggle 20");
  EXPECT_TRUE(is_store(Code(board.simulation.processor()).at(board.debugger.pc()).value()));
}

TEST(Causes, ASampleThatDmaSentLeadsToThatTransfer) {
  Debugged board(R"(
    const unsigned char words[2] = {0x55, 0xAA};
    int main(void) {
      RPB5R = 4; SPI2CON = 0x8120; DMACON = 0x8000; DCH0ECON = 9 << 8 | 0x10;
      DCH0SSA = (unsigned)words & 0x1FFFFFFF; DCH0DSA = (unsigned)&SPI2BUF & 0x1FFFFFFF;
      DCH0SSIZ = 2; DCH0DSIZ = 1; DCH0CSIZ = 1; DCH0CON = 0x90;
      PR2 = 999; T2CON = 0x8000;
      for (;;) {}
    })",
                 "-g -O0");
  board.run_until(20'000);
  const auto transfer_before = [&](Cycle cycle) {
    board.debugger.go_to_cause(board.simulation.net("RB5"), cycle);
    EXPECT_EQ(board.finish(), HaltReason::caused_by_dma);
    return board.now();
  };
  const Cycle transfer = transfer_before(15'000);
  EXPECT_GT(transfer, 14'000) << "the timer's period is 1000";
  EXPECT_NEAR(transfer_before(transfer - 1500), transfer - 2000, 3);
}

/// Returns the files of a run during which `use` does what it likes.
std::vector<std::string> files_after(const Image& image,
                                     const std::function<void(Debugged&)>& use) {
  const Scratch scratch;
  std::vector<Output> outputs;
  for (const OutputKind kind : {OutputKind::report, OutputKind::profile, OutputKind::wav,
                                OutputKind::dac_csv, OutputKind::uart_log, OutputKind::vcd}) {
    outputs.push_back({kind, scratch / std::to_string(outputs.size())});
  }
  Debugged board(image);
  board.run.record({outputs});
  use(board);
  board.run.finish(board.run.report());
  std::vector<std::string> files;
  files.reserve(outputs.size());
  for (const Output& output : outputs) {
    files.push_back(scratch.read(output.file));
  }
  return files;
}

TEST(RecordedFiles, TheyHoldTheRunAsItFirstHappened) {
  const Image image = load_image(compile(Scratch(), playing_program, {.flags = "-g"}));
  constexpr Cycle end = 200'000;
  const auto go_to = [](Debugged& board, Cycle cycle) {
    board.debugger.go_to(cycle);
    board.finish();
  };
  const auto unbroken = files_after(image, [&](Debugged& board) { board.run_until(end); });
  EXPECT_GT(unbroken[4].size(), 20);
  EXPECT_TRUE(unbroken == files_after(image, [&](Debugged& board) {
                for (Cycle cycle = 20'000; cycle <= end; cycle += 20'000) {
                  board.run_until(cycle);
                  go_to(board, cycle / 3);
                }
              }));
  EXPECT_TRUE(unbroken == files_after(image, [&](Debugged& board) {
                board.run_until(end);
                go_to(board, 50'000);
                Inspector(board.debugger).set("sample", "1000");
                EXPECT_EQ(board.debugger.history().present(), board.now());
                EXPECT_TRUE(board.run.recording_ended_at());
                board.run_until(2 * end);
                EXPECT_GT(std::stoi(board.text_of("sample")), 1000);
              }));
}

TEST(History, APauseAtTheCycleOfASnapshotIsNotLost) {
  Debugged board("int main(void) { for (;;) __asm__ volatile(\"wait\"); }", "");
  Alarm pause(board.simulation.timeline(), [&] { board.simulation.pause(); });
  pause.set(History::interval);
  board.debugger.advance(History::interval + 1000);
  EXPECT_EQ(board.now(), History::interval);
}

TEST(History, ItKeepsAMinuteAndNoMore) {
  Debugged board(R"(int main(void) { for (;;) { __asm__ volatile("wait"); } })", "");
  board.run_until(Cycle{40'000'000} * 61);
  const History& history = board.debugger.history();
  EXPECT_LE(history.time_at(history.earliest()), 1s);
  EXPECT_GE(history.time_at(history.earliest() + 2 * History::interval), 1s);
  EXPECT_THAT(error_of([&] { board.debugger.go_to(Time(500ms)); }),
              testing::HasSubstr("too long ago"));
  board.debugger.go_to(Time(1s));
  board.finish();
  EXPECT_EQ(board.now(), 40'000'000);
}

}  // namespace
}  // namespace bigboard::test
