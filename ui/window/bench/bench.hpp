#pragma once

#include <optional>
#include <string>

#include "sim/base/io/output_file.hpp"
#include "ui/window/bench/firmware_watch.hpp"
#include "ui/window/bench/live_microphone.hpp"
#include "ui/window/bench/messages.hpp"
#include "ui/window/bench/remote_debugger.hpp"
#include "ui/window/bench/scope_inputs.hpp"
#include "ui/window/bench/serial_console.hpp"
#include "ui/window/bench/settings.hpp"
#include "ui/window/bench/sound_output.hpp"
#include "ui/window/bench/source_browser.hpp"
#include "ui/window/bench/speaker_choice.hpp"

namespace bigboard::bench {

/// The bench is the window's set of instruments around one running board. This class holds its
/// parts, and hands each of them what the simulation's thread sends. It draws nothing, and only the
/// window's thread uses it.
class Bench {
 public:
  /// Throws UserError for unusable options. A missing sound card is not an error.
  Bench(const RunOptions& options, Image image, Settings user_settings, Platform& host);

  /// Takes in what the simulation has done. Call it every frame.
  void update();
  /// Whether the time that --for gave is up, and its sound has been played.
  [[nodiscard]] bool is_over() const;
  /// Ends the run, gives `announce` its report, and completes all files. Throws UserError.
  Report finish(const std::function<void(const Report&)>& announce);
  /// Runs a command on the simulation's thread, for what none of the parts can do.
  void post(BoardRunner::Command command) { runner_.post(std::move(command)); }
  /// Takes the board to what caused a signal's value at a time, and opens the source there. With
  /// no name, it goes to that time itself.
  void go_to_cause(const scope::Source& source, double seconds);
  /// Shows a finding's line, and takes the board to its cycle if the history still has that.
  void go_to_finding(const ReportedFinding& reported);
  /// Has `write` fill a new file, and gives that to the user. A failure becomes the error message.
  void save_file(const std::string& stem, const std::string& ending,
                 const std::function<void(OutputFile&)>& write);

  Platform& platform;
  Settings settings;
  Messages messages;
  FirmwareWatch firmware;
  SoundOutput sound;
  scope::Oscilloscope scope;
  // These only keep a reference to the runner, which starts after them.
  RemoteDebugger debugger{runner_};
  SourceBrowser sources{debugger};
  RemoteBoard board{runner_};
  SerialConsole serial{runner_};
  ScopeInputs scope_inputs{runner_, board, scope};
  LiveMicrophone microphone{runner_, platform};
  SpeakerChoice speaker;

 private:
  BoardRunner start_runner(const RunOptions& options, Image image);
  /// Completes the window's own recording, and tells the user what has ended.
  void note_new_history(const BoardUpdate& update);
  /// A command that connects the instruments to a new run as they are connected at present.
  [[nodiscard]] BoardRunner::Command attachment() const;

  Clock clock_;
  BoardRunner runner_;
  std::optional<double> over_at_;
};

}  // namespace bigboard::bench
