#pragma once

#include <functional>
#include <memory>

#include "ui/window/bench/guarded.hpp"
#include "ui/window/bench/instrumented_run.hpp"
#include "ui/window/bench/platform.hpp"
#include "ui/window/bench/sound_pacer.hpp"

namespace bigboard::bench {

/// Runs the simulation in short turns, which the platform's Executor gives it. Commands go in and
/// updates come out. Nothing else is shared, so the simulation can have a thread of its own, and a
/// slow window then never holds up the sound.
class BoardRunner {
 public:
  using Command = std::function<void(InstrumentedRun&)>;

  /// `prepare` is called on each new run before it starts. Throws UserError for unusable options.
  BoardRunner(RunOptions options, Image image, Command prepare, audio::Mixer& mixer,
              Platform& platform);
  ~BoardRunner();

  /// Runs `command` in the next turn. If it throws a UserError, the message comes back in an
  /// update.
  void post(Command command);
  /// Starts other firmware. If it cannot start, the last one starts again.
  void load(RunOptions options, Image image, Command prepare);
  /// `speed` is in simulated seconds per second, up to 1.
  void set_speed(double speed);
  BoardUpdate take_update() { return update_.take(); }

  /// Ends the run, gives `announce` its report, and completes its files. Throws UserError.
  Report finish(const std::function<void(const Report&)>& announce);

 private:
  /// All that is needed to start firmware, or to start it again.
  struct StartRequest {
    RunOptions options;
    Image image;
    Command prepare;
  };

  void enqueue(std::function<void()> task);
  /// Runs `task` after those that are waiting, and throws what it throws.
  void call(const std::function<void()>& task);

  // The executor calls these.
  /// Returns whether there was any work to do.
  bool take_turn();
  /// Returns whether there were any.
  bool run_tasks();
  void start(const StartRequest& request);
  void replace(const StartRequest& request);
  /// Returns whether there was any work to do.
  bool advance(double wall_seconds);
  void publish(double wall_seconds);
  void report_error(const std::exception& error);

  Guarded<std::vector<std::function<void()>>> tasks_;
  Guarded<BoardUpdate> update_;
  audio::Mixer& mixer_;
  Clock clock_;
  LinkOpener open_links_;

  SoundPacer pacer_{mixer_};
  StartRequest running_;
  std::unique_ptr<InstrumentedRun> run_;
  /// A command has come since the window was last told the status.
  bool owes_status_ = false;
  double display_sent_at_ = 0;
  double status_sent_at_ = 0;

  std::unique_ptr<Executor> executor_;
};

}  // namespace bigboard::bench
