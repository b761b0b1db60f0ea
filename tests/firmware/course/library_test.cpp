#include <algorithm>
#include <cstdio>
#include <fmt/core.h>
#include <gtest/gtest.h>

#include "tests/firmware/course/course_program.hpp"

namespace bigboard::test {
namespace {

template <typename... Values>
std::string host_printf(const std::string& format, Values... values) {
  std::string text(400, '\0');
  text.resize(std::snprintf(text.data(), text.size(), format.c_str(), values...));
  return text;
}

TEST(Printf, PrintsRealsAsTheHostDoes) {
  const std::string format = "%f|%.0f|%5.1f|%-9.2f|%+08.3f|%e|%.2E|%g|%.3g|%#g|%.12f\n";
  std::string source = "test() {\n";
  std::string expected;
  for (const float number : {0.F, -0.F, 0.5F, 2.5F, 0.25F, 0.05F, 9.9999F, -439.6F, 9999999.F,
                             1e-4F, 1.234e-5F, 16777216.F, 3.4e38F, 1e-45F}) {
    const double x = number;
    source += fmt::format("{{ float x = {:a}; printf(\"{}\\n\", x,x,x,x,x,x,x,x,x,x,x); }}\n", x,
                          format.substr(0, format.size() - 1));
    expected += host_printf(format, x, x, x, x, x, x, x, x, x, x, x);
  }
  source += R"(printf("%.17Lg %.3Le %5f %d", 0.1L, 1e-310L, 1 / 0., 7); })";
  expected += host_printf("%.17g %.3e   inf 7", 0.1, 1e-310);
  EXPECT_EQ(CourseProgram(source).run(), expected);
}

TEST(Printf, PrintsIntegersAndTextAsTheHostDoes) {
  const std::string format =
      "%d|%5d|%-5d|%05d|%+.3d|% d|%u|%#x|%04X|%#o|%.0d|%hhd|%hu|%lld|%c|%5s|%.2s|%*d|%%";
  EXPECT_EQ(
      CourseProgram("test() { printf(\"" + format + R"(", -2147483647 - 1, 42, 42, -42, 7, 7, -1,
      255, 171, 8, 0, 200, -1, -1234567890123LL, 'x', "ab", "abc", -4, 5); })")
          .run(),
      host_printf(format, -2147483647 - 1, 42, 42, -42, 7, 7, -1, 255, 171, 8, 0, 200, -1,
                  -1234567890123LL, 'x', "ab", "abc", -4, 5));
}

TEST(Printf, SendsACarriageReturnBeforeEachLineFeedAsXc32Does) {
  CourseProgram program(
      R"(test() { char s[4]; int n = snprintf(s, 4, "%d", 12345); printf("%s\n%d", s, n); })");
  program.run();
  EXPECT_EQ(program.scratch.read("log"), "123\r\n5");
}

TEST(Scanf, ReadsWhatTheCourseProtocolSends) {
  EXPECT_EQ(CourseProgram(R"(#include <stdlib.h>
    test() {
      char c, word[9], set[9], *end; int n, i, j; short h; float f; double d[2] = {0, 9}; long double e;
      n = sscanf("s 2 400.5\r", "%c %d %f", &c, &i, &f);
      printf("%d %c %d %.1f\n", n, c, i, f);
      n = sscanf("f  -1.5e-2,.1", "%s %lf,%Lf", word, d, &e);
      printf("%d %s %g %g %d\n", n, word, d[0], d[1], e == 0.1L);
      n = sscanf("b0110x1F ab-9 skip 77", "b%2d%1hd%i %[a-c-]%*d %*s %x", &i, &h, &j, set, &n);
      printf("%d %d %d %d %s\n", n, i, h, j, set);
      printf("%d %d %d\n", sscanf("", "%d", &i), sscanf("x", "%d", &i), sscanf("1 -", "%d %f", &i, &f));
      printf("%ld", strtol(" -12e", &end, 0)), puts(end);
      printf("%g", strtod("2.5e+", &end)), puts(end);
      printf("%d %ld %g %s\n", atoi("42x"), strtol("99999999999", 0, 10), atof("1e3"), itoa(word, -255, 16));
      scanf("%d %f", &i, &f);
      printf("%d %.2f", i, f);
    })")
                .run("--for 1s --send '500ms:12 3.25\\r'"),
            "3 s 2 400.5\n3 f -0.015 9 1\n5 1 1 31 ab-\n-1 0 1\n-12e\n2.5e+\n42 2147483647 1000 "
            "-FF\n12 3.25");
}

TEST(Heap, ReusesFreedBlocksAndStopsShortOfTheStack) {
  EXPECT_EQ(CourseProgram(R"(#include <stdlib.h>
    #include <string.h>
    test() {
      char *a = malloc(10000), *b = malloc(10000), *c = strdup("kept"), *d;
      printf("%d %d ", malloc(12000) == NULL, malloc(-1) == NULL);
      free(a), free(b);
      d = calloc(5000, 4);
      printf("%d %s", d == a, (char*)realloc(c, 9000));
    })")
                .run(),
            "1 1 1 kept");
}

// The first numbers of Knuth's generator from 1: (6364136223846793005 x + 1) >> 32, in 31 bits.
TEST(Library, RandFollowsItsFormula) {
  const std::uint64_t factor = 6364136223846793005U;
  EXPECT_EQ(CourseProgram(R"(test() { printf("%d ", rand()); printf("%d", rand()); })").run(),
            fmt::format("{} {}", (factor + 1) >> 32 & 0x7FFFFFFF,
                        (factor * (factor + 1) + 1) >> 32 & 0x7FFFFFFF));
}

TEST(Library, HasEveryFunctionThatItsHeadersDeclare) {
  std::string includes;
  for (const char* name : {"ctype", "math", "plib", "stdio", "stdlib", "string", "time"}) {
    includes += fmt::format("#include <{}.h>\n", name);
  }
  const Scratch scratch;
  scratch.write("all.c", includes);
  const std::string names =
      scratch
          .run(fmt::format("mipsel-linux-gnu-gcc -w -include xc32_builtins.h -I'{}' -c all.c "
                           "-aux-info list && grep -oP 'extern [^(]*?\\K\\w+(?= \\()' list | "
                           "tr '\\n' ,",
                           (build_folder() / "share/bigboard/course/include").string()))
          .out;
  EXPECT_GT(std::ranges::count(names, ','), 300);
  CourseProgram(includes + "void* volatile all[] = {" + names + "}; test() { return !all[0]; }");
}

TEST(Library, GivesWayToTheProgramsOwnNames) {
  EXPECT_EQ(CourseProgram(R"(int time, y1, index; float tan;
    itoa(int n) { return n + 1; }
    int (*const chosen)(int) = putchar;
    test() { time = 1, tan = 2; printf("%d %g %d", time, tan, itoa(2)); chosen('!'); })")
                .run(),
            "1 2 3!");
}

class Habits : public testing::TestWithParam<const char*> {};

TEST_P(Habits, OfXc32ProgramsWork) {
  EXPECT_EQ(CourseProgram(R"(#include <stdarg.h>
    typedef struct { int x, y; } Point;
    static const Point points[] = {(static const Point){1, 2}};
    int count;
    int count;
    double sum(int n, ...) {
      va_list list; double total = 0;
      va_start(list, n);
      for (int i = 0; i < n; ++i) total += va_arg(list, double);
      return total;
    }
    inline int twice(int n) { return 2 * n; }
    test() {
      static void* resume = &&later;
      volatile float angle = 0.5;
      goto *resume;
      puts("skipped");
    later:
      asm("nop"); Nop();
      printf("%d %d %d %d ", sizeof(double), sizeof 1.0, sizeof(long double), 0b101);
      printf("%g %d %d %d ", sum(2, 1.5, angle), undeclared(2.5, 3), twice(max(2, 3)), points[0].y);
      printf("%.4f %.4f", sin(angle), cos(angle));
    }
    int undeclared(double x, int n) { return x * n * 2; }
  )",
                          GetParam())
                .run(),
            "4 4 8 5 2 15 6 2 0.4794 0.8776");
}

INSTANTIATE_TEST_SUITE_P(Levels, Habits, testing::Values("-O0", "-O1", "-O3"));

}  // namespace
}  // namespace bigboard::test
