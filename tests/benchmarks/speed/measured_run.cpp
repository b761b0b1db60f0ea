#include "tests/benchmarks/speed/measured_run.hpp"

#include <chrono>
#include <fmt/core.h>
#include <nlohmann/json.hpp>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/scratch.hpp"

namespace bigboard::bench {

MeasuredRun measure_run(const std::string& arguments) {
  const test::Scratch scratch;
  const std::string command =
      fmt::format("cd '{}' && exec '{}' run {} --report report.json >output 2>&1",
                  scratch.path().string(), (test::build_folder() / "bigboard").string(), arguments);
  const auto start = std::chrono::steady_clock::now();
  const pid_t child = fork();
  if (child == 0) {
    execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
    _exit(127);
  }
  int status = 0;
  rusage usage{};
  wait4(child, &status, 0, &usage);
  const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - start;
  // A program that has no such handler fails its budget.
  const bool may_fail = arguments.find("--budget") != std::string::npos;
  if (status != 0 && !(may_fail && WEXITSTATUS(status) == 1)) {
    throw std::runtime_error("bigboard run " + arguments + " failed:\n" + scratch.read("output"));
  }
  const auto seconds = [](const timeval& time) { return time.tv_sec + time.tv_usec / 1e6; };
  const auto report = nlohmann::json::parse(scratch.read("report.json"));
  return {seconds(usage.ru_utime) + seconds(usage.ru_stime),
          wall.count(),
          usage.ru_maxrss / 1024.0,
          report["seconds"],
          report["cycles"],
          report["instructions"]};
}

}  // namespace bigboard::bench
