#pragma once

#include <functional>

#include "ui/window/bench/board_runner.hpp"

namespace bigboard::bench {

/// Runs, halts, slows and steps the board from the window's thread, and takes it through its
/// history. A command that fails comes back as an error in an update.
class RemoteDebugger {
 public:
  explicit RemoteDebugger(BoardRunner& runner) : runner_(runner) {}

  /// Change it freely. update() passes it on.
  DebugRequest request;

  /// Moves the debugger's view out of `update`, and sends the request if it has changed.
  void update(BoardUpdate& update);
  /// A command that gives a new run the same breakpoints and watches.
  [[nodiscard]] BoardRunner::Command attachment() const;

  [[nodiscard]] const DebugView& view() const { return view_; }
  [[nodiscard]] bool is_paused() const { return view_.halt.has_value(); }
  /// Whether the board is on its way to another moment, so that view() is out of date.
  [[nodiscard]] bool is_searching() const { return is_searching_; }
  /// Whether the last update brought a halt at a new place.
  [[nodiscard]] bool has_just_halted() const { return has_just_halted_; }
  /// The frame that the user has chosen. It is null unless the mips engine is halted.
  [[nodiscard]] const StackFrame* frame() const;
  /// The key is a SourceLine::brief().
  [[nodiscard]] const std::map<std::string, LineCost>& line_costs() const { return line_costs_; }

  [[nodiscard]] double speed() const { return speed_; }
  /// `speed` is in simulated seconds per second, up to 1.
  void set_speed(double speed);
  /// Whether time passes so slowly that the user can watch a sweep of the scope as it happens.
  [[nodiscard]] bool is_very_slow() const;

  void set_paused(bool paused);
  void step(Step step, Direction direction = Direction::forwards);
  void step_by(Time length);
  void run_backwards();
  void return_to_present();
  void go_to(double seconds);
  void go_to_instruction_at(Cycle cycle);
  /// Goes to the instruction that caused a net's value at that time.
  void go_to_cause(const std::string& net, double seconds);
  /// Goes to the latest write to these bytes before that time, or before the board's own.
  void go_to_write(Region bytes, std::optional<double> seconds = std::nullopt);
  void set_variable(const std::string& path, const std::string& text);

  /// A line with no code gives way to the next that has some.
  void toggle_breakpoint(const SourceLine& line);
  void toggle_breakpoint(std::uint32_t address);
  void toggle_watchpoint(const std::string& path, Region bytes);

 private:
  void post(std::function<void(DebugSession&)> command);
  void start(const Setup& setup);
  [[nodiscard]] std::optional<SourceLine> line_with_code(const SourceLine& line) const;

  BoardRunner& runner_;
  Symbols symbols_;
  DebugRequest sent_;
  DebugView view_;
  std::map<std::string, LineCost> line_costs_;
  double speed_ = 1;
  bool is_stepping_ = false;
  bool is_searching_ = false;
  bool has_just_halted_ = false;
};

}  // namespace bigboard::bench
