#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "sim/base/io/text.hpp"
#include "tests/support/scratch.hpp"

namespace bigboard::grading {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// The scenario gives 2 points for RA0 high, and 1 for RA1 low if RA0 is high too.
class Grading : public testing::Test {
 protected:
  Grading() {
    write("pins.yaml",
          "board: bare\nsteps:\n- wait: 5ms\n- {case: high, points: 2}\n- expect: {pins: {RA0: "
          "high}}\n"
          "- {case: low, needs: high}\n- expect: {pins: {RA1: low}}\n");
  }

  void write(const std::filesystem::path& name, std::string_view text) {
    create_directories((scratch_ / name).parent_path());
    scratch_.write(name, text);
  }

  static std::string program(const std::string& levels) {
    return "int main(void) {\n  *(volatile int*)0xBF886010 = 0;\n  *(volatile int*)0xBF886000 = "
           "0;\n"
           "  *(volatile int*)0xBF886030 = " +
           levels + ";\n  for (;;) {}\n}\n";
  }

  test::CommandResult run(const std::string& command) {
    return scratch_.run(
        "export XDG_CACHE_HOME=\"$PWD/.cache\"; zip() { python3 -m zipfile -c \"$@\"; };" +
        command);
  }

  /// good.hex earns 3 points. Images are graded far more quickly than sources.
  void build_good_image() {
    write("good.c", program("1"));
    ASSERT_EQ(run("bigboard build good.c").status, 0);
  }

  /// The first three columns of each row. No name in these tests has a comma.
  std::vector<std::string> rows(const std::string& folder = "out") {
    const std::string text = scratch_.read(folder + "/marks.csv");
    std::vector<std::string> rows;
    for (const std::string_view line : split(trim(text), '\n')) {
      const auto cells = split(line, ',');
      rows.push_back(fmt::format("{} {}/{}", cells.at(0), cells.at(1), cells.at(2)));
    }
    rows.erase(rows.begin());
    return rows;
  }

  test::Scratch scratch_;
};

TEST_F(Grading, EveryEntryHasARowOutOfTheSameTotal) {
  build_good_image();
  write("class/ann/src/main.c", program("3"));
  write("class/bob.c", program("0"));
  write("class/cy.c", "<script>alert(1)</script>\n" + program("1"));
  write("class/di.pdf", "%PDF");
  write("class/.DS_Store", "");
  run("cp good.hex class/Éva.hex; mkfifo class/fay; mkdir class/gil; ln -s ../../good.c "
      "class/gil/main.c;"
      "zip inner.zip good.elf; zip class/hal.zip inner.zip; echo no > class/ida.zip");
  const test::CommandResult result = run("bigboard grade pins.yaml class -o out -D UNUSED");
  ASSERT_EQ(result.status, 0) << result.err;
  EXPECT_THAT(rows(), ElementsAre("\"ann\" 2/3", "\"bob.c\" 0/3", "\"cy.c\" 0/3", "\"di.pdf\" 0/3",
                                  "\"fay\" 0/3", "\"gil\" 0/3", "\"hal.zip\" 3/3",
                                  "\"ida.zip\" 0/3", "\"Éva.hex\" 3/3"));
  EXPECT_THAT(result.err, HasSubstr("[9/9]"));
  EXPECT_THAT(scratch_.read("out/marks.csv"),
              HasSubstr("main.c is left out, because it is a link"));
  EXPECT_THAT(run("cat out/submissions/cy-c-*/report.html").out,
              HasSubstr("cy.c:1: error: expected identifier or '(' before '&lt;'"));
  EXPECT_THAT(scratch_.read("out/index.html"), HasSubstr("href=\"submissions/ann/report.html\""));

  const auto gradescope = nlohmann::json::parse(scratch_.read("out/submissions/ann/results.json"));
  EXPECT_EQ(gradescope["score"], 2);
  EXPECT_EQ(gradescope["tests"][1]["max_score"], 1);
  EXPECT_EQ(gradescope["tests"][1]["status"], "failed");
}

TEST_F(Grading, TheRemarkOnAFailedBuildIsItsFirstErrorAndNotAWarning) {
  write("class/cy.c", "#warning unfinished\nint main(void) { return missing; }\n");
  ASSERT_EQ(run("bigboard grade pins.yaml class -o out").status, 0);
  EXPECT_THAT(scratch_.read("out/marks.csv"), HasSubstr("cy.c:2: error: 'missing' undeclared"));
}

TEST_F(Grading, PutsTogetherTheFilesThatCanvasAndMoodleGiveForAStudent) {
  build_good_image();
  write("lab1/leeann_LATE_12_40001_main-1.c", "#include \"my_levels.h\"\n" + program("LEVELS"));
  write("lab1/leeann_LATE_12_40002_my_levels-2.h", "#define LEVELS 1\n");
  write("lab1/Bo Ng_77_assignsubmission_onlinetext_/onlinetext.html", "");
  write("lab1/Bo Ng_77_assignsubmission_file_/good.hex", scratch_.read("good.hex"));
  write("lab1/Cy Oh_78_assignsubmission_file_good.hex", scratch_.read("good.hex"));
  ASSERT_EQ(run("zip class.zip lab1; bigboard grade pins.yaml class.zip -o out").status, 0);
  EXPECT_THAT(rows(), ElementsAre("\"Bo Ng_77\" 3/3", "\"Cy Oh_78\" 3/3", "\"leeann_12\" 3/3"));
}

TEST_F(Grading, APageQuotesNoFileFromOutsideTheSubmission) {
  write("secret.c", "SECRET\nSECRET\nSECRET\nSECRET\nSECRET\n");
  const std::string secret = scratch_ / "secret.c";
  const std::string crash = "int main(void) {\n  return *(volatile int*)1; /* <b> */\n}\n";
  write("class/ann.c", "#line 1 \"" + secret + "\"\n" + crash);
  write("class/bob.c", "#include \"" + secret + "\"\n" + crash);
  write("class/<i>.c", crash);
  ASSERT_EQ(run("bigboard grade pins.yaml class -o out").status, 0);
  const std::string everything = run("cat out/*.* out/submissions/*/*.html").out;
  EXPECT_THAT(everything, Not(HasSubstr("SECRET")));
  EXPECT_THAT(everything, HasSubstr("in secret.c:2"));
  EXPECT_THAT(everything,
              HasSubstr("<mark>   2    return *(volatile int*)1; /* &lt;b&gt; */</mark>"));
  EXPECT_THAT(everything, HasSubstr("The firmware crashed."));
  EXPECT_THAT(run("cat out/index.html out/submissions/*/*.html").out, Not(HasSubstr("<i>")));
}

TEST_F(Grading, ARunResumesAndShardsGiveTheSameMarks) {
  build_good_image();
  run("mkdir class; for name in a b c; do mkdir class/$name; cp good.hex class/$name; done");
  const std::string grade = "bigboard grade pins.yaml class ";
  ASSERT_EQ(run(grade + "-o whole").status, 0);
  ASSERT_EQ(run(grade + "-o one --shard 1/2 && " + grade + "-o two --shard 2/2").status, 0);
  EXPECT_THAT(rows("one"), ElementsAre("\"a\" 3/3", "\"c\" 3/3"));

  // A page that is not written again shows that its submission was not graded again.
  const auto pages_kept = [&] {
    return run("grep -l kept out/submissions/*/report.html | wc -l").out;
  };
  run("for page in {one,two}/submissions/*/report.html; do echo kept > $page; done");
  ASSERT_EQ(run(grade + "-o out --merge one --merge two").status, 0);
  EXPECT_EQ(scratch_.read("out/marks.csv"), scratch_.read("whole/marks.csv"));
  EXPECT_EQ(pages_kept(), "3\n");
  run("echo > class/b/good.hex;" + grade + "-o out");
  EXPECT_THAT(rows(), ElementsAre("\"a\" 3/3", "\"b\" 0/3", "\"c\" 3/3"));
  EXPECT_EQ(pages_kept(), "2\n");
  run("sed -i 's/points: 2/points: 5/' pins.yaml;" + grade + "-o out");
  EXPECT_THAT(rows(), ElementsAre("\"a\" 6/6", "\"b\" 0/6", "\"c\" 6/6"));

  ASSERT_EQ(run("bigboard grade pins.yaml class/a --single -o single").status, 0);
  EXPECT_EQ(nlohmann::json::parse(scratch_.read("single/results.json"))["score"], 6);
}

TEST_F(Grading, AWorkerThatDiesCostsOnlyItsOwnRow) {
  write("slow.yaml", "steps:\n- wait_for: never\n  within: 9min\n");
  write("class/a.c", "int main(void) { for (volatile int i = 0;; ++i) {} }\n");
  write("class/b.txt", "");
  const test::CommandResult result =
      run("bigboard grade slow.yaml class -o out -j1 & "
          "until pkill -SEGV -P $!; do sleep 0.01; done; wait $!");
  EXPECT_EQ(result.status, 0) << result.err;
  EXPECT_THAT(scratch_.read("out/marks.csv"),
              HasSubstr("\"a.c\",0,1,error,\"the process that graded it died of signal 11"));
  EXPECT_THAT(scratch_.read("out/marks.csv"),
              HasSubstr("\"b.txt\",0,1,error,\"it holds no C file"));
}

TEST_F(Grading, RefusesWrongUsageBeforeItGradesAnything) {
  write("class/a.c", "");
  for (const auto& [options, message] :
       {std::pair("class -o class/out", "cannot go among the submissions"),
        {"class -o out --shard 3/2", "--shard: '3' is not a whole number from 1 to 2"},
        {"class -o out --board nothing", "--board"},
        {"class -o out --merge class", "holds no results"},
        {"missing -o out", "missing: cannot read the folder"}}) {
    const test::CommandResult result = run(std::string("bigboard grade pins.yaml ") + options);
    EXPECT_EQ(result.status, 2) << options;
    EXPECT_THAT(result.err, HasSubstr(message));
  }
}

}  // namespace
}  // namespace bigboard::grading
