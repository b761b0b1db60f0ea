#pragma once

#include <chrono>
#include <optional>

#include "peripherals/core/time.hpp"

namespace bigboard::cli {

/// Shows on standard error how far a run has come, once it has taken long enough for anyone to
/// wonder: as one changing line on a terminal, and elsewhere as a line now and then.
class RunProgress {
 public:
  RunProgress();
  ~RunProgress();

  void update(Time simulated, std::optional<Time> total);

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point started_ = Clock::now();
  Clock::time_point next_ = started_ + std::chrono::seconds(1);
  bool on_terminal_;
  bool shown_ = false;
};

}  // namespace bigboard::cli
