#include "ui/cli/interruption.hpp"

#include <atomic>
#include <csignal>

namespace bigboard::cli {
namespace {

std::atomic<bool> interrupted;

}  // namespace

void catch_interruptions() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    std::signal(number, [](int) { interrupted = true; });
  }
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

bool was_interrupted() { return interrupted; }

}  // namespace bigboard::cli
