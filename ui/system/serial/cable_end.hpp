#pragma once

#include <chrono>
#include <deque>
#include <functional>
#include <variant>

#include "sim/board/simulation/simulation.hpp"
#include "ui/system/serial/port.hpp"

namespace bigboard::serial {

/// Applies another program's actions to the board's cable, in order: a break or a new baud rate
/// waits for the bytes before it. A break lasts as long in simulated time as it did in real time,
/// so it resets the board even if the simulation runs slowly.
class CableEnd : public Line {
 public:
  using Clock = std::chrono::steady_clock;
  using ReadClock = std::function<Clock::time_point()>;

  /// `part` is what input::find_cable() gives. `read_clock` is used to measure breaks.
  CableEnd(Simulation& simulation, std::size_t part, ReadClock read_clock = Clock::now);

  [[nodiscard]] std::size_t part() const { return part_; }

  void send(std::string_view bytes) override;
  void set_baud(std::optional<unsigned> baud) override;
  void set_break(bool active) override;
  [[nodiscard]] bool is_backed_up() const override;

  /// Applies the queued actions that are due. Call it between slices of the simulation.
  void apply_queued();

 private:
  using Change = std::function<void()>;

  void hold_low(bool low);
  /// Takes the bytes at the front of the queue, so that they make one entry in the log of inputs.
  std::string take_bytes();

  Simulation& simulation_;
  ReadClock read_clock_;
  /// The cable, as the wiring has it.
  std::size_t part_;
  const Part& cable_;
  std::deque<std::variant<char, Change>> queue_;
  std::optional<Clock::time_point> break_began_;

  // These are in simulated time.
  std::optional<Time> low_since_;
  Time character_time_;
  /// A break or a new baud rate waits until this time.
  Time busy_until_{};
};

}  // namespace bigboard::serial
