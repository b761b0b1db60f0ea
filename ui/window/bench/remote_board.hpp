#pragma once

#include <map>
#include <optional>
#include <string>

#include "ui/window/bench/board_runner.hpp"

namespace bigboard::bench {

/// The board as the window's thread sees it. This holds the latest state that the simulation's
/// thread has sent, and passes the user's inputs on to that thread.
class RemoteBoard {
 public:
  explicit RemoteBoard(BoardRunner& runner) : runner_(runner) {}

  /// Moves the setup, the status, the display and the readings out of `update`.
  void receive(BoardUpdate& update);

  void press(const std::string& name, bool down);
  void adjust(const std::string& setting, double value);
  /// Chooses which of the screens display() shows.
  void show_screen(const std::string& name);

  [[nodiscard]] const Setup& setup() const { return setup_; }
  /// Which of Bigboard's own programs is running, such as "cricket", or empty for any other. A copy
  /// that was opened as a file is known by its greeting.
  [[nodiscard]] const std::string& program() const { return program_; }
  /// It grows each time that firmware starts.
  [[nodiscard]] unsigned loads() const { return loads_; }
  [[nodiscard]] const Status& status() const { return status_; }
  [[nodiscard]] const std::optional<Picture>& display() const { return display_; }
  [[nodiscard]] std::uint64_t display_revision() const { return display_revision_; }
  [[nodiscard]] const std::map<std::string, double>& readings() const { return readings_; }

 private:
  BoardRunner& runner_;
  Setup setup_;
  unsigned loads_ = 0;
  std::string program_;
  /// The start of the serial text.
  std::string greeting_;
  Status status_;
  std::optional<Picture> display_;
  std::uint64_t display_revision_ = 0;
  std::map<std::string, double> readings_;
};

}  // namespace bigboard::bench
