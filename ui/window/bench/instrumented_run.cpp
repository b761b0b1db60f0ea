#include "ui/window/bench/instrumented_run.hpp"

namespace bigboard::bench {
namespace {

constexpr double rate_window_seconds = 0.5;

/// It names the image that was built from sources, because those may have changed since.
scenario::CheckpointRequest checkpoint_request_for(const RunOptions& options, const Image& image) {
  return {.firmware = image.origin.kind == "built-in"
                          ? std::string(built_in_prefix) + image.origin.name
                          : image.path.string(),
          .engine = options.engine,
          .part = image.origin.part,
          .board = options.board.string()};
}

RunOptions with_bounds(RunOptions options) {
  options.watches_bounds = true;
  return options;
}

}  // namespace

InstrumentedRun::InstrumentedRun(const RunOptions& options, Image image,
                                 const LinkOpener& open_links)
    : firmware_(image.origin.name),
      checkpoint_request_(checkpoint_request_for(options, image)),
      run_(with_bounds(options), std::move(image), open_links),
      debug_(run_, !options.gdb.empty()),
      present_{.speed = 1} {
  if (!screens_of(simulation().wiring()).empty()) {
    show_screen({});
  }
  const auto collect_in = [this](std::string& text) {
    return [this, &text](std::uint8_t byte) {
      if (!simulation().pass.is_replay) {
        text.push_back(byte);
      }
    };
  };
  simulation().serial_received.listen(collect_in(news_.serial));
  simulation().serial_sent.listen(collect_in(news_.serial_sent));
  if (Debugger* const debugger = run_.run().debugger()) {
    debugger->history().first_pass_ending.listen(
        [this] { news_.files_ended_at = run_.run().recording_ended_at(); });
    debugger->history().branched.listen([this](Cycle) { start_new_history(); });
  }
}

void InstrumentedRun::start_new_history() {
  news_.branched_at = capture_.now();
  sound_end_ = 0;
  progress_ = {};
  capture_.start_again();
  clicks_.forget_future();
}

Setup InstrumentedRun::setup() {
  const Image& image = simulation().image();
  return {firmware_,          image.origin.kind == "built-in", image.inputs,
          image.symbols,      simulation().wiring(),           simulation().net_names(),
          capture_.lanes(),   microphones_.outputs(),          run_.owns_standard_output(),
          checkpoint_request_};
}

Clicks& InstrumentedRun::clicks() {
  if (debug_.is_travelling()) {
    debug_.debugger().give_up_journey();
  }
  return clicks_;
}

void InstrumentedRun::show_screen(const std::string& name) {
  screen_ = find_screen(simulation().wiring(), name);
  display_revision_.reset();
}

void InstrumentedRun::advance(Time slice) {
  if (!simulation().pass.is_replay && !debug_.is_travelling()) {
    clicks_.release_forgotten();
  }
  debug_.advance(slice);
}

BoardUpdate InstrumentedRun::take_signals(std::vector<audio::Frame>& audible) {
  BoardUpdate update = std::exchange(news_, {});
  update.lines = capture_.take();
  update.is_over = run_.is_over();
  Microphones::Sound sound = microphones_.take(update.is_over);
  if (!simulation().pass.is_replay) {
    update.now = capture_.now();
  }
  const auto old = std::clamp<std::int64_t>(sound_end_ - sound.start, 0, sound.frames.size());
  update.sound.assign(sound.frames.begin() + old, sound.frames.end());
  update.sound_start = sound.start + old;
  sound_end_ = std::max(sound_end_, sound.start + std::ssize(sound.frames));
  audible = std::move(sound.frames);
  return update;
}

void InstrumentedRun::add_display(BoardUpdate& update) {
  if (screen_) {
    // Two moments of a history can have the same revision.
    const std::uint64_t revision = simulation().picture_revision(*screen_);
    if (std::exchange(display_revision_, revision) != revision || debug_.has_news()) {
      update.display = simulation().picture(*screen_);
    }
  }
  for (const Control& reading : readings_) {
    update.readings[reading.name] = simulation().read(reading);
  }
}

void InstrumentedRun::remember_present() {
  if (simulation().pass.is_replay) {
    return;
  }
  present_.report = run_.report();
  present_.calls = capture_.calls();
  if (BoundMonitor* const bounds = run_.run().watch_bounds()) {
    if (run_.is_over()) {
      bounds->end_start_up();
    }
    present_.bounds = bounds->handlers();
  }
}

void InstrumentedRun::measure_rates(double wall_seconds) {
  const Report& report = present_.report;
  const Progress now{wall_seconds, to_seconds(report.time), static_cast<double>(report.cycles),
                     report.interrupt_load * report.cycles};
  if (wall_seconds > progress_.wall_seconds + rate_window_seconds) {
    if (progress_.wall_seconds != 0) {
      present_.speed = (now.seconds - progress_.seconds) / (wall_seconds - progress_.wall_seconds);
    }
    if (now.cycles > progress_.cycles) {
      present_.load =
          (now.handler_cycles - progress_.handler_cycles) / (now.cycles - progress_.cycles);
    }
    progress_ = now;
  }
}

void InstrumentedRun::add_status(BoardUpdate& update, double wall_seconds) {
  remember_present();
  measure_rates(wall_seconds);
  update.status = present_;
  for (const RegisterInfo& info : pic32::register_table) {
    update.status->registers.push_back(simulation().peek(info));
  }
  update.debug = debug_.view();
}

}  // namespace bigboard::bench
