#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "sim/board/simulation/simulation.hpp"

namespace bigboard::bench {

/// Turns clicks into presses. Even a very short click holds a button for as long as a finger would.
class Clicks {
 public:
  explicit Clicks(Simulation& simulation) : simulation_(simulation) {}

  /// Presses or releases a button of the wiring. Throws UserError.
  void press(const std::string& name, bool down);
  /// The same for a button of the course's Python interface, which sends b011 and b010 for
  /// number 1.
  void press_serial_button(unsigned number, bool down);

  /// Call it when a new history starts. It gives no input itself.
  void forget_future();
  /// Releases the buttons whose release may have been lost with that future.
  void release_forgotten();

 private:
  /// The latest press of a button.
  struct Click {
    Time pressed{};
    /// Its release, as an index in the log of inputs.
    std::optional<std::size_t> release;
  };

  Simulation& simulation_;
  std::map<std::string, Click> clicks_;
  std::set<std::string> forgotten_;
  /// The times of the latest messages of serial buttons. They may be yet to come.
  Time serial_pressed_{};
  std::optional<Time> serial_released_;
  /// A press that was dropped gets no release.
  bool serial_is_down_ = false;
};

}  // namespace bigboard::bench
