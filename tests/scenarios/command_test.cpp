#include <fstream>
#include <sstream>

#include "tests/scenarios/running.hpp"

namespace bigboard::test {
namespace {

using testing::HasSubstr;

class TestCommand : public Running {
 protected:
  /// Python's own parser judges the XML. `expression` has its root in `x`.
  std::string from_junit(const std::string& expression) {
    return scratch_
        .run(
            "python3 -c \"import xml.etree.ElementTree as e; x = e.parse('j.xml').getroot(); "
            "print(" +
            expression + ", end='')\"")
        .out;
  }
  void write_ready(const std::string& file, const std::string& more = "") {
    scratch_.write(file, "firmware: birdsong\nsteps:\n- wait_for: ready\n" + more);
  }
};

TEST_F(TestCommand, NoResultsReplaceAFileThatAScenarioReads) {
  const std::vector<std::string> files{"a.hex", "good.json", "wires.yaml", "tone.wav", "tft.png"};
  for (const std::string& file : files) {
    scratch_.write(file, "sources: {tone: {pin: RB7, file: tone.wav}}\n");
  }
  scratch_.write("s.yaml",
                 "firmware: a.hex\nboard: wires.yaml\nbaseline: {report: good.json}\n"
                 "steps:\n- expect: {display: tft.png}\n");
  for (const std::string& file : files) {
    const CommandResult result = scratch_.run("bigboard test s.yaml --junit " + file);
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err, HasSubstr(file + ": this is an input"));
    EXPECT_THAT(scratch_.read(file), HasSubstr("sources"));
  }
}

TEST_F(TestCommand, AMisspeltFindingIsAnErrorWithItsLine) {
  write_ready("a.yaml", "- expect: {findings: {allow: [isr-overun]}}");
  EXPECT_EQ(test("a.yaml").err,
            "bigboard: a.yaml:4: 'isr-overun' is not a finding; did you mean 'isr-overrun'?\n");
}

TEST_F(TestCommand, GivesTheSameResultsInTheSameOrderWithAnyNumberOfProcesses) {
  write_ready("a.yaml", "- wait: 1s");
  write_ready("b.yaml", "- expect: {pins: {RB7: high}}");
  write_ready("c.yaml", "- waitt: 1s");
  write_ready("d.YML");
  const CommandResult serial = test(". --junit j.xml");
  const std::string files = scratch_.read("j.xml") + scratch_.read("results.json");
  const CommandResult parallel = test(". --junit j.xml -j 4");
  EXPECT_EQ(parallel.status, 2);
  EXPECT_EQ(parallel.out, serial.out);
  EXPECT_EQ(scratch_.read("j.xml") + scratch_.read("results.json"), files);
  EXPECT_THAT(parallel.out, HasSubstr("2 of 4 passed"));
  EXPECT_EQ(parallel.err, "bigboard: ./c.yaml:4: unknown step 'waitt'; did you mean 'wait'?\n");
  EXPECT_EQ(from_junit("*map(x.get, ('tests', 'failures', 'errors'))"), "4 1 1");
  EXPECT_EQ(test("a.yaml b.yaml").status, 1);
}

TEST_F(TestCommand, AWorkerThatDiesFailsItsScenarioAlone) {
  scratch_.write("a.yaml", "steps: [wait: 1ms, send: x, wait: 5ms, expect: {findings: none}]");
  scratch_.write("b.yaml", "steps: [wait: 1ms, expect: {findings: none}]");
  const CommandResult result = test("a.yaml b.yaml --firmware " + program("dying.so"));
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(failures(), testing::ElementsAre(HasSubstr("died of signal 9")));
  EXPECT_TRUE(results_["scenarios"][1]["passed"]);
}

TEST_F(TestCommand, SerialTextStaysText) {
  compile(scratch_, R"(int main(void) {
      RPB10R = 2; U2BRG = 21; U2MODE = 0x8000; U2STA = 0x400;
      for (int i = 0; i < 14; ++i) { while (U2STA & 0x200) {} U2TXREG = "<a>&\"]]>\0\x1B\xFF{}\r"[i]; }
      for (;;) {}
    })");
  const CommandResult result =
      test_text("name: \"<&\\e\"\nsteps: [case: é <b>, wait: 5ms, expect: {serial: '<x>'}]",
                "--firmware program.elf --junit j.xml");
  const std::string text = R"(<a>&"]]>\x00\x1B\xFF{}\r)";
  EXPECT_THAT(result.out, HasSubstr(text));
  EXPECT_EQ(results_["scenarios"][0]["serial"], text + "\n");
  EXPECT_EQ(from_junit("x.find('.//system-out').text"), text + "\n");
  EXPECT_THAT(from_junit("x.find('.//failure').get('message')"), HasSubstr(text));
  EXPECT_EQ(from_junit("x[0].get('name'), x[0][0].get('name') == '\\xe9 <b>'"), "<&\\x1B True");
}

TEST_F(TestCommand, RefusesWrongUsageBeforeItRuns) {
  write_ready("s.yaml");
  const auto error = [&](const std::string& arguments) {
    const CommandResult result = scratch_.run("bigboard test " + arguments);
    EXPECT_EQ(result.status, 2) << arguments;
    return result.err;
  };
  EXPECT_THAT(error("lab/week-on"), HasSubstr("did you mean 'lab/week-one'"));
  EXPECT_THAT(error("absent.yaml"), HasSubstr("absent.yaml"));
  EXPECT_THAT(error("s.yaml -j 0"), HasSubstr("-j: '0'"));
  EXPECT_THAT(error("s.yaml --junit s.yaml"), HasSubstr("s.yaml"));
  EXPECT_THAT(error("s.yaml --junit absent/j.xml"), HasSubstr("absent/j.xml"));
  EXPECT_THAT(error("s.yaml --firmware absent.hex"), HasSubstr("absent.hex"));
  EXPECT_EQ(test("s.yaml").status, 0);
}

TEST_F(TestCommand, AnInterruptionLeavesValidResults) {
  write_ready("a.yaml");
  write_ready("b.yaml", "- wait: 9min");
  const CommandResult result = scratch_.run(
      "mkfifo out; bigboard test a.yaml b.yaml --junit j.xml > out & "
      "{ read -r; kill -TERM $!; cat; } < out; wait $!");
  EXPECT_EQ(result.status, 2);
  EXPECT_EQ(from_junit("x.get('tests'), x.find('.//error').text"), "2 b.yaml: interrupted");
}

TEST_F(TestCommand, TheManualsFirstExamplePasses) {
  std::stringstream manual;
  manual << std::ifstream(source_folder() / "docs/scenarios.md").rdbuf();
  const std::string text = manual.str();
  const std::size_t start = text.find('\n', text.find("```yaml"));
  EXPECT_EQ(test_text(text.substr(start, text.find("```", start) - start)).status, 0);
  EXPECT_EQ(results_["scenarios"][0]["cases"].size(), 2);
}

}  // namespace
}  // namespace bigboard::test
