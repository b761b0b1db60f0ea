#pragma once

#include <gmock/gmock.h>

#include "tests/ui/window/desktop/user.hpp"

namespace bigboard::test {

/// The real window on a display of its own, with a user at it.
class WindowFixture : public testing::Test {
 protected:
  void open(const RunOptions& options, int width = 1280, int height = 720) {
    display.emplace(width, height);
    user.emplace(home, options);
  }
  void open_when_ready(const std::string& program) {
    open({.firmware = program});
    wait_for_line(program + " ready");
  }

  std::string wait_for_line(const std::string& start, const std::string& end = "") {
    const std::deque<std::string>& lines = user->bench.serial.from_board.lines();
    std::string found;
    user->wait_until([&] {
      for (std::size_t i = 0; i + 1 < lines.size(); ++i) {
        found = lines[i].starts_with(start) && lines[i].ends_with(end) ? lines[i] : found;
      }
      return !found.empty();
    });
    return found;
  }

  Home home;
  std::optional<VirtualDisplay> display;
  std::optional<User> user;
};

}  // namespace bigboard::test
