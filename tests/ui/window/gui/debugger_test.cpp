#include "tests/support/assembler.hpp"
#include "tests/ui/window/gui/window_fixture.hpp"

namespace bigboard::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Every 4000 cycles, the handler sends the DAC the next step of a staircase.
constexpr std::string_view staircase = R"(
short steps[4] = {1000, 2000, 3500, 4000};
struct { int calls; _Accum gain; } voice = {0, 1.0k};
void send(int code) {
  LATBCLR = 1 << 4;
  SPI2BUF = 0x3000 | code; // store
  while (!(SPI2STAT & 1)) {} // wait
  (void)SPI2BUF;
  LATBSET = 1 << 4;
}
ISR(8) {
  IFS0CLR = 1 << 9;
  voice.calls++; // count
  send(steps[voice.calls % 4]); // call
}
int main(void) {
  ANSELB = 0; RPB5R = 4; LATBSET = 0x210; TRISBCLR = 0x210; SPI2BRG = 1; SPI2CON = 0x8520;
  PR2 = 3999; IPC2 = 4; IEC0 = 1 << 9; T2CON = 0x8000;
  enable_interrupts();
  for (;;) __asm__ volatile("wait");
})";

class WindowDebugger : public WindowFixture {
 protected:
  void open_program(std::string_view source) {
    open({.firmware = compile(project, source, {.flags = "-g -O0"})});
  }
  const bench::DebugView& view() { return user->bench.debugger.view(); }

  /// Waits until the board has halted again, and the window shows its frame.
  void halt_after(const std::function<void()>& action) {
    const unsigned before = view().halts;
    action();
    user->wait_until([&] { return view().halt && view().halts != before; });
    user->wait_until([&] { return !view().variables.empty(); });
  }
  void halt_after_click(const std::string& name) {
    halt_after([&] { user->click(name); });
  }
  /// The comment on the line that the window shows as the present one.
  std::string line_mark() {
    const bench::SourceText& source = user->bench.sources.text();
    const SourceLine line = user->bench.debugger.frame()->line.value();
    EXPECT_EQ(source.path, line.path);
    user->place_of(fmt::format("line {}", line.line));
    const std::string& words = source.lines.at(line.line - 1);
    return words.substr(std::min(words.find("// ") + 3, words.size()));
  }
  int number_of_line(const std::string& mark) {
    const std::vector<std::string>& lines = user->bench.sources.text().lines;
    return 1 + (std::ranges::find_if(
                    lines, [&](const std::string& line) { return line.ends_with("// " + mark); }) -
                lines.begin());
  }
  double value_of(const std::string& path) {
    std::optional<double> number;
    user->wait_until([&] {
      for (const bench::VariableRow& row : view().variables) {
        number = row.value.path == path ? row.value.number : number;
      }
      return number.has_value();
    });
    return number.value_or(0);
  }
  std::vector<std::string> functions() {
    std::vector<std::string> names;
    for (const StackFrame& frame : view().stack) {
      names.push_back((frame.interrupted ? "interrupted " : "") + frame.function);
    }
    return names;
  }

  Scratch project;
};

TEST_F(WindowDebugger, AClickOnTheWaveformLeadsToTheLineThatWroteThatSample) {
  open_program(staircase);
  user->wait_for_time(0.05);
  user->click("Stop");
  const scope::Oscilloscope& scope = user->bench.scope;
  const ImRect graticule = user->place_of("graticule");
  // The trigger is the step up to 3500, in the middle. Each step lasts one division.
  halt_after([&] { user->click_at("graticule", {0.25F, 0.2F}); });
  const double clicked = scope.reference() - 250e-6;
  EXPECT_EQ(line_mark(), "store");
  EXPECT_EQ(value_of("code"), 4000);
  EXPECT_THAT(functions(), testing::IsSupersetOf({"send", "interrupted main"}));
  EXPECT_TRUE(view().is_in_past);
  EXPECT_NEAR(view().seconds, clicked - 50e-6, 5e-6) << "a word takes 1.6 us";
  EXPECT_LT(user->place_of("graticule").GetHeight(), graticule.GetHeight());
  user->place_of("This line made the point that you clicked.");

  halt_after_click("Over");
  EXPECT_EQ(line_mark(), "wait");
  halt_after_click("Over back");
  EXPECT_EQ(line_mark(), "store");
  user->click("variable voice");
  const double calls = value_of("voice.calls");
  EXPECT_EQ(std::fmod(calls, 4), 3);
  user->click("frame 1");
  user->wait_until([&] { return view().frame == 1; });
  EXPECT_EQ(line_mark(), "call");

  user->click("variable voice.calls");
  halt_after_click("Last write");
  EXPECT_EQ(line_mark(), "count");
  EXPECT_EQ(value_of("voice.calls"), calls - 1);
  halt_after_click("Interrupt back");
  EXPECT_EQ(value_of("voice.calls"), calls - 2);

  halt_after_click("To the present");
  EXPECT_FALSE(view().is_in_past);
  EXPECT_EQ(view().seconds, view().history.high);
}

TEST_F(WindowDebugger, BreakpointsValuesPlotsAndCyclesWorkByClicks) {
  open_program(staircase);
  user->click("Debug");
  halt_after_click(fmt::format("line {}", number_of_line("call")));
  EXPECT_EQ(view().halt->reason, Halt::Reason::breakpoint);
  EXPECT_EQ(line_mark(), "call");
  halt_after_click("Into");
  EXPECT_EQ(functions().front(), "send");
  const Cycle entered = view().cycle;
  halt_after_click("Continue");
  halt_after_click("Into");
  EXPECT_EQ(view().cycle - entered, 4000);

  user->wait_until([&] { return !user->bench.debugger.line_costs().empty(); });
  const auto cost = [&](const std::string& mark) {
    return user->bench.debugger.line_costs().at(fmt::format("program.c:{}", number_of_line(mark)));
  };
  EXPECT_EQ(cost("count").vector, 8);
  EXPECT_GT(cost("wait").in_worst_call, 32) << "16 bits take 64 cycles";
  EXPECT_GT(cost("call").in_worst_call, cost("wait").in_worst_call + cost("store").in_worst_call);

  user->click("variable steps");
  user->click("Plot");
  user->place_of("array plot");
  EXPECT_THAT(view().plotted, ElementsAre(1000, 2000, 3500, 4000));
  user->click("variable voice");
  user->click("variable voice.gain");
  user->click("new value");
  user->type("2.25\n");
  user->wait_until([&] { return value_of("voice.gain") == 2.25; });

  user->click(fmt::format("remove program.c:{}", number_of_line("call")));
  user->click("variable voice.calls");
  user->click("Watch");
  halt_after_click("Continue");
  user->place_of("Halted at a write to voice.calls.");
  user->click("Assembly");
  user->place_of(fmt::format("{:08X}", view().stack.front().pc));
}

TEST_F(WindowDebugger, AFindingAndABuildErrorLeadToTheirLines) {
  const std::string program = R"(
    volatile int turns;
    int main(void) {
      for (turns = 0; turns < 1000; ++turns) {}
      return *(volatile int*)0; // crash
    })";
  open({.firmware = home.write("main.c", program)});
  user->click("Findings");
  user->wait_until([&] { return !user->bench.board.status().report.findings.empty(); });
  const Finding finding = user->bench.board.status().report.findings.front().finding;
  user->click(std::string(finding.kind->id));
  user->wait_until([&] { return view().halt.has_value(); });
  EXPECT_EQ(line_mark(), "crash");
  EXPECT_NEAR(view().cycle, finding.cycle, 10);
  EXPECT_FALSE(user->bench.board.status().report.findings.empty()) << "it is still listed";

  user->click("Close");
  home.write("main.c", "\n" + program + "\nint broken = ;\n");
  user->click("main.c:8");
  EXPECT_EQ(user->bench.sources.text().lines.at(user->bench.sources.marked_line() - 1),
            "int broken = ;");
  EXPECT_TRUE(user->bench.sources.text().is_newer);
}

TEST_F(WindowDebugger, AnElfFindsItsSourcesInAFolderThatTheUserOpens) {
  std::filesystem::create_directories(home / "images");
  std::filesystem::create_directories(home / "moved/Lab 1");
  std::filesystem::copy(compile(project, staircase, {.flags = "-g"}), home / "images");
  home.write("moved/Lab 1/PROGRAM.C", project.read("program.c"));
  std::filesystem::remove(project / "program.c");
  open({.firmware = "images/program.elf"});
  user->click("Debug");
  user->click("missing source");
  EXPECT_THAT(user->bench.sources.text().lines, testing::IsEmpty());
  user->click("moved/");
  user->click("Use this folder");
  user->place_of("source");
  EXPECT_THAT(user->bench.sources.text().lines, testing::Contains(HasSubstr("// store")));
}

TEST_F(WindowDebugger, AStudentsProgramGetsEachReleaseAndNoSongButton) {
  std::filesystem::create_directory(home / "birdsong");
  home.write("birdsong/main.c", "int main(void) { for (;;) {} }\n");
  open({.firmware = "birdsong/"});
  user->click("Swoop");
  user->type("c");
  const auto& sent = user->bench.serial.to_board.lines();
  user->wait_until([&] { return sent.size() > 4; });
  EXPECT_THAT(sent, ElementsAre("b011", "b010", "b021", "b020", ""));
  EXPECT_FALSE(gui::landmarks().contains("Song"));
  user->application.open(source_folder() / "firmware/apps/birdsong/songs/oriole.song");
  EXPECT_THAT(user->bench.messages.error, HasSubstr("built-in birdsong"));
}

}  // namespace
}  // namespace bigboard::test
