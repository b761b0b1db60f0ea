// speed_benchmark [IMAGE [OPTION...]]...
// Runs Bigboard beside simavr and Unicorn, on its own programs and on any images given, each
// with the options that follow it. With none given it also measures start-up and memory.

#include <algorithm>
#include <array>
#include <filesystem>
#include <fmt/core.h>
#include <vector>

#include "sim/base/io/text.hpp"
#include "tests/benchmarks/speed/measured_run.hpp"
#include "tests/benchmarks/speed/rivals.hpp"
#include "tests/support/scratch.hpp"

namespace bigboard::bench {
namespace {

namespace fs = std::filesystem;

/// Other work on the machine only ever slows a run, so the best of these counts.
constexpr int rounds = 3;

/// The ways to run each program. The sanitizer is slow, so its run is shorter. The last two show
/// what start-up costs, in which a budget finds its bounds.
constexpr std::array ways{"--for 10s",
                          "--for 10s --budget TIMER_2=1000%",
                          "--for 10s --profile /dev/null",
                          "--for 1s --sanitize",
                          "--for 2.1s",
                          "--for 2.1s --budget TIMER_2=1000%"};

struct Subject {
  std::string name;
  std::string arguments;
  std::array<MeasuredRun, ways.size()> best{};
};

std::vector<Subject> subjects_of(const std::vector<std::string>& words) {
  const fs::path own = test::build_folder() / "tests/benchmarks/speed";
  std::vector<Subject> subjects;
  for (const char* name :
       {"dds_threads", "soft_float", "tft_drawing", "polling", "port_bits", "converting"}) {
    subjects.push_back({name, shell_word((own / name).string() + ".elf")});
  }
  subjects.push_back(
      {"birdsong", R"(birdsong --send '0s:b041\r' --send '3s:b041\r' --send '6s:b041\r')"});
  for (std::size_t i = 0; i < words.size(); ++i) {
    const bool is_option = words[i].starts_with('-') || (i > 0 && words[i - 1].starts_with('-'));
    const std::string word =
        shell_word(fs::exists(words[i]) ? fs::absolute(words[i]).string() : words[i]);
    if (is_option) {
      subjects.back().arguments += " " + word;
    } else {
      subjects.push_back({fs::path(words[i]).stem(), word});
    }
  }
  return subjects;
}

void compare_speeds(std::vector<Subject> subjects) {
  double simavr = 0;
  double unicorn = 0;
  for (int round = 0; round < rounds; ++round) {
    simavr = std::max(simavr, simavr_cycles_per_second());
    unicorn = std::max(unicorn, unicorn_instructions_per_second());
    for (Subject& subject : subjects) {
      for (std::size_t way = 0; way < ways.size(); ++way) {
        const MeasuredRun run = measure_run(subject.arguments + " " + ways[way]);
        if (round == 0 || run.processor_seconds < subject.best[way].processor_seconds) {
          subject.best[way] = run;
        }
      }
    }
  }
  fmt::print(
      "simavr: {:.0f} million cycles a second. Unicorn: {:.0f} million instructions a second.\n\n",
      simavr / 1e6, unicorn / 1e6);
  fmt::print("{:<22}{:>12}{:>12}{:>12}{:>12}{:>12}{:>12}{:>12}\n", "program", "x simavr",
             "x Unicorn", "x real time", "budget", "later", "profile", "sanitized");
  for (const Subject& subject : subjects) {
    const auto& [run, with_budget, with_profile, sanitized, start, start_with_budget] =
        subject.best;
    fmt::print("{:<22}{:>12.1f}{:>12.1f}{:>12.1f}{:>11.0f}%{:>11.0f}%{:>11.0f}%{:>12.1f}\n",
               subject.name, run.cycles / run.processor_seconds / simavr,
               run.instructions / run.processor_seconds / unicorn,
               run.simulated_seconds / run.processor_seconds,
               100 * run.processor_seconds / with_budget.processor_seconds,
               100 * (run.processor_seconds - start.processor_seconds) /
                   (with_budget.processor_seconds - start_with_budget.processor_seconds),
               100 * run.processor_seconds / with_profile.processor_seconds,
               sanitized.simulated_seconds / sanitized.processor_seconds);
  }
}

void measure_start_and_memory() {
  double start = measure_run("birdsong --for 1cyc").wall_seconds;
  for (int round = 1; round < rounds; ++round) {
    start = std::min(start, measure_run("birdsong --for 1cyc").wall_seconds);
  }
  fmt::print("\nStart, one instruction and exit: {:.0f} ms\n", start * 1e3);

  const auto peak_after = [](int minutes) {
    std::string arguments = fmt::format(
        "birdsong --for {}min --wav /dev/null --dac-csv /dev/null --uart-log /dev/null --vcd "
        "/dev/null "
        "--profile /dev/null --tft t.png --scope s.png --spectrogram g.png",
        minutes);
    for (int second = 0; second < 60 * minutes; second += 10) {
      arguments += fmt::format(R"( --send '{}s:b041\r')", second);
    }
    return measure_run(arguments).peak_megabytes;
  };
  const double short_run = peak_after(1);
  const double long_run = peak_after(10);
  fmt::print(
      "Memory with every output: {:.1f} MB for 1 minute, {:.1f} MB for 10, a ratio of {:.2f}\n",
      short_run, long_run, long_run / short_run);
}

}  // namespace
}  // namespace bigboard::bench

int main(int argc, char** argv) {
  using namespace bigboard::bench;
  try {
    compare_speeds(subjects_of({argv + 1, argv + argc}));
    if (argc == 1) {
      measure_start_and_memory();
    }
  } catch (const std::exception& error) {
    std::fputs((std::string("speed_benchmark: ") + error.what() + "\n").c_str(), stderr);
    return 1;
  }
}
