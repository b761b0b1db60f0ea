#include "ui/cli/run_progress.hpp"

#include <cstdio>
#include <fmt/core.h>
#include <unistd.h>

namespace bigboard::cli {

RunProgress::RunProgress() : on_terminal_(isatty(STDERR_FILENO) != 0) {}

RunProgress::~RunProgress() {
  if (shown_ && on_terminal_) {
    std::fputs("\r\x1B[K", stderr);
  }
}

void RunProgress::update(Time simulated, std::optional<Time> total) {
  using namespace std::chrono_literals;
  const Clock::time_point now = Clock::now();
  if (now < next_) {
    return;
  }
  next_ = now + (on_terminal_ ? 200ms : 5000ms);
  shown_ = true;
  const double seconds = to_seconds(simulated);
  const std::string share = total ? fmt::format(" of {:g} s ({:.0f}%)", to_seconds(*total),
                                                100 * seconds / to_seconds(*total))
                                  : "";
  const std::string line =
      fmt::format("Simulated {:.1f} s{}, at {:.1f}x real time", seconds, share,
                  seconds / std::chrono::duration<double>(now - started_).count());
  std::fputs((on_terminal_ ? "\r" + line + "\x1B[K" : line + "\n").c_str(), stderr);
}

}  // namespace bigboard::cli
