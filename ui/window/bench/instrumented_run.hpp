#pragma once

#include <string>
#include <vector>

#include "ui/window/bench/clicks.hpp"
#include "ui/window/bench/debug_session.hpp"
#include "ui/window/bench/microphones.hpp"
#include "ui/window/bench/signal_capture.hpp"

namespace bigboard::bench {

/// A run with the window's instruments attached to it. Only the simulation's thread uses it.
class InstrumentedRun {
 public:
  /// Throws UserError.
  InstrumentedRun(const RunOptions& options, Image image, const LinkOpener& open_links);

  [[nodiscard]] FrontEndRun& front_end() { return run_; }
  [[nodiscard]] Simulation& simulation() { return run_.simulation(); }
  [[nodiscard]] SignalCapture& capture() { return capture_; }
  [[nodiscard]] Microphones& microphones() { return microphones_; }
  [[nodiscard]] DebugSession& debug() { return debug_; }
  /// It first ends any journey, so that the clicks happen at the moment that the user sees.
  [[nodiscard]] Clicks& clicks();
  [[nodiscard]] Setup setup();

  void show_screen(const std::string& name);
  /// Call it before the debugger may leave the present.
  void remember_present();
  void advance(Time slice);

  // The board must not be travelling when these are called.

  /// The signals, sound and serial text since the last call. `audible` gets all of the sound, even
  /// what the board has made before.
  BoardUpdate take_signals(std::vector<audio::Frame>& audible);
  /// These two take longer, so they are called less often.
  void add_display(BoardUpdate& update);
  void add_status(BoardUpdate& update, double wall_seconds);

 private:
  struct Progress {
    double wall_seconds, seconds, cycles, handler_cycles;
  };

  void start_new_history();
  void measure_rates(double wall_seconds);

  std::string firmware_;
  scenario::CheckpointRequest checkpoint_request_;
  FrontEndRun run_;
  DebugSession debug_;
  SignalCapture capture_{run_.simulation(), run_.probes().timing()};
  Microphones microphones_{run_.simulation()};
  Clicks clicks_{run_.simulation()};
  /// What the next take_signals() starts from.
  BoardUpdate news_;
  /// The frames before this one have been sent to the window.
  std::int64_t sound_end_ = 0;
  std::vector<Control> readings_ = readings_of(simulation().wiring());
  std::optional<Control> screen_;
  std::optional<std::uint64_t> display_revision_;
  /// The status when the board was last at the present.
  Status present_;
  Progress progress_{};
};

}  // namespace bigboard::bench
