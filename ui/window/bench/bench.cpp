#include "ui/window/bench/bench.hpp"

#include "ui/window/bench/start_up.hpp"

namespace bigboard::bench {
namespace {

/// The longest wait for the sound device to play what it has been given.
constexpr double longest_device_wait_seconds = 1;

}  // namespace

Bench::Bench(const RunOptions& options, Image image, Settings user_settings, Platform& host)
    : platform(host),
      settings(std::move(user_settings)),
      messages(platform.clock()),
      firmware(options, image, platform),
      sound(platform),
      speaker(runner_, options.listen),
      clock_(platform.clock()),
      runner_(start_runner(options, std::move(image))) {
  update();
}

BoardRunner Bench::start_runner(const RunOptions& options, Image image) {
  // The device starts first, so that a sound from time zero is heard whole.
  sound.set_volume(settings.volume, settings.muted);
  sound.choose_device(settings.sound_device);
  RunOptions first_options = options_for(image, options);
  return {std::move(first_options), std::move(image), attachment(), sound.mixer, platform};
}

BoardRunner::Command Bench::attachment() const {
  return [attach_scope = scope_inputs.attachment(), attach_speaker = speaker.attachment(),
          attach_debugger = debugger.attachment()](InstrumentedRun& run) {
    attach_debugger(run);
    attach_scope(run);
    attach_speaker(run);
  };
}

void Bench::note_new_history(const BoardUpdate& update) {
  std::string remark = fmt::format("A new history starts at {:.6f} s.", *update.branched_at);
  if (update.files_ended_at) {
    remark += fmt::format(" The output files end at {}.", format_time(*update.files_ended_at));
  }
  if (sound.seconds_recorded()) {
    messages.attempt([&] { remark += " " + platform.deliver(sound.stop_recording()); });
  }
  messages.remark(remark);
}

void Bench::update() {
  messages.attempt([this] {
    if (auto loaded = firmware.poll(clock_())) {
      messages.error.clear();
      runner_.load(std::move(loaded->options), std::move(loaded->image), attachment());
    }
  });

  BoardUpdate latest = runner_.take_update();
  if (latest.setup && board.loads() != 0) {
    messages.remark("Started " + latest.setup->firmware);
  }
  if (latest.setup) {
    over_at_.reset();
  }
  if (!latest.errors.empty()) {
    messages.error = latest.errors.back();
  }
  if (latest.is_over && !over_at_) {
    over_at_ = clock_();
  }
  if (latest.branched_at) {
    note_new_history(latest);
  }
  debugger.update(latest);
  board.receive(latest);
  if (latest.setup) {
    sources.start(board.setup());
  }
  sources.update();
  scope_inputs.receive(latest, debugger);
  serial.receive(latest);
  messages.attempt([this] { microphone.update(board.setup().wiring); });
  sound.hear(std::move(latest.sound));
  sound.feed(clock_());
  sound.set_volume(settings.volume, settings.muted);
}

bool Bench::is_over() const {
  return over_at_ &&
         (sound.mixer.board.queued() == 0 || clock_() > *over_at_ + longest_device_wait_seconds);
}

void Bench::go_to_cause(const scope::Source& source, double seconds) {
  const scope::Range history = debugger.view().history;
  if (history.empty()) {
    messages.remark("The host engine has no history. Use the mips engine to go back in time.");
    return;
  }
  if (seconds < history.low) {
    messages.remark(
        fmt::format("That is too long ago: the history begins at {:.3f} s.", history.low));
    return;
  }
  messages.attempt([&] {
    if (source.is_reading || source.name.empty()) {
      debugger.go_to(seconds);
    } else if (source.is_variable) {
      const Variable variable = board.setup().symbols.variable(source.name);
      debugger.go_to_write({static_cast<std::uint32_t>(variable.address), variable.size}, seconds);
    } else {
      debugger.go_to_cause(source.name, seconds);
    }
    scope_inputs.hold_for_jump();
    sources.expect_jump();
  });
}

void Bench::go_to_finding(const ReportedFinding& reported) {
  const scope::Range history = debugger.view().history;
  if (to_seconds(reported.finding.time) >= history.low) {
    debugger.go_to_instruction_at(reported.finding.cycle);
    scope_inputs.hold_for_jump();
    sources.expect_jump();
  } else if (!history.empty()) {
    messages.remark("That is older than the history. Restart the program to go to its cycle.");
  }
  if (const std::optional<SourceLine> line = place_in_message(reported.source.value_or(""))) {
    sources.show_line(*line);
  }
}

void Bench::save_file(const std::string& stem, const std::string& ending,
                      const std::function<void(OutputFile&)>& write) {
  messages.attempt([&] {
    OutputFile file(platform.new_file(stem, ending));
    write(file);
    file.commit();
    messages.remark(platform.deliver(file.path()));
  });
}

Report Bench::finish(const std::function<void(const Report&)>& announce) {
  if (sound.seconds_recorded()) {
    messages.attempt([this] { platform.deliver(sound.stop_recording()); });
  }
  return runner_.finish(announce);
}

}  // namespace bigboard::bench
