#pragma once

#include <filesystem>
#include <functional>
#include <future>
#include <memory>
#include <string>

#include "sim/board/image/image.hpp"
#include "sim/checks/scenario/checkpoints.hpp"
#include "ui/system/run/links.hpp"
#include "ui/window/audio/mixer.hpp"
#include "ui/window/audio/sound_device.hpp"
#include "ui/window/audio/sound_input.hpp"
#include "ui/window/bench/wall_clock.hpp"

namespace bigboard::syrinx {
struct Bird;
}

namespace bigboard::bench {

class FitJob;
struct FitRequest;

/// Gives the simulation its turns for as long as it exists: on a thread of its own, or between the
/// frames of the window.
class Executor {
 public:
  /// Does a few milliseconds of work. It returns false if there was nothing to do yet.
  using Turn = std::function<bool()>;

  virtual ~Executor() = default;

  /// Runs `task` between two turns, waits for it, and throws what it throws.
  virtual void call(const std::function<void()>& task) = 0;
};

/// What the bench needs that differs between a desktop (ui/desktop) and a browser (ui/web). The
/// screen, the mouse and the keys are those of gui::Window.
class Platform {
 public:
  virtual ~Platform() = default;

  [[nodiscard]] virtual Clock clock() const = 0;
  /// The device plays nothing until it is opened.
  virtual std::unique_ptr<audio::SoundDevice> make_sound_device(audio::Mixer& mixer) = 0;
  /// Starts to record from the microphone. Throws UserError.
  virtual std::unique_ptr<audio::SoundInput> open_sound_input() = 0;
  virtual std::unique_ptr<Executor> start_executor(Executor::Turn turn) = 0;
  /// It is empty where a run cannot reach other programs.
  [[nodiscard]] virtual LinkOpener link_opener() const = 0;

  // Long jobs, which go on beside the window and the board.

  /// Calls load_firmware(). Where nothing can be compiled that is quick, and may be deferred.
  virtual std::future<Image> start_loading(const RunOptions& options) = 0;
  virtual std::unique_ptr<FitJob> start_fit(const FitRequest& request) = 0;
  virtual std::unique_ptr<scenario::CheckpointWorker> start_checkpoints(
      const scenario::CheckpointRequest& request) = 0;

  // Saving a file.

  /// Where to write a new file, with a name such as STEM-1.ENDING that replaces no other.
  virtual std::filesystem::path new_file(const std::string& stem, const std::string& ending) = 0;
  /// Gives the user a complete file that new_file() named. Returns a remark that says where it is.
  virtual std::string deliver(const std::filesystem::path& file) = 0;
};

}  // namespace bigboard::bench
