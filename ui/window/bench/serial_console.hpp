#pragma once

#include <fmt/core.h>
#include <string>
#include <vector>

#include "ui/window/bench/board_runner.hpp"
#include "ui/window/bench/terminal.hpp"

namespace bigboard::bench {

/// The window's end of the serial cable.
class SerialConsole {
 public:
  explicit SerialConsole(BoardRunner& runner) : runner_(runner) {}

  void send(std::string bytes) {
    runner_.post(
        [bytes = std::move(bytes)](InstrumentedRun& run) { run.simulation().send(bytes); });
  }
  /// Presses or releases a button of the course's Python interface.
  void press_button(unsigned number, bool down) {
    runner_.post([=](InstrumentedRun& run) { run.clicks().press_serial_button(number, down); });
  }
  void receive(const BoardUpdate& update) {
    if (update.setup) {
      from_board = to_board = {};
    }
    if (update.branched_at) {
      from_board.write(
          fmt::format("\r\n[A new history starts at {:.6f} s]\r\n", *update.branched_at));
    }
    replies_ = from_board.write(update.serial);
    to_board.write(update.serial_sent);
  }
  /// The lines that the board completed in the last update.
  [[nodiscard]] const std::vector<std::string>& replies() const { return replies_; }

  Terminal from_board;
  Terminal to_board;

 private:
  BoardRunner& runner_;
  std::vector<std::string> replies_;
};

}  // namespace bigboard::bench
