#pragma once

#include <utility>

#include "ui/system/environment/environment.hpp"
#include "ui/window/bench/platform.hpp"

namespace bigboard::desktop {

/// The bench on a desktop: the simulation and each long job have a thread or a process, the sound
/// goes through PortAudio, and files are saved in the working folder.
class DesktopPlatform : public bench::Platform {
 public:
  /// `program` is the file of `bigboard`, which runs the checkpoints.
  explicit DesktopPlatform(bench::Clock clock = bench::wall_seconds,
                           std::filesystem::path program = running_program())
      : clock_(std::move(clock)), program_(std::move(program)) {}

  [[nodiscard]] bench::Clock clock() const override { return clock_; }
  std::unique_ptr<audio::SoundDevice> make_sound_device(audio::Mixer& mixer) override;
  std::unique_ptr<audio::SoundInput> open_sound_input() override;
  std::unique_ptr<bench::Executor> start_executor(bench::Executor::Turn turn) override;
  [[nodiscard]] LinkOpener link_opener() const override;

  std::future<Image> start_loading(const RunOptions& options) override;
  std::unique_ptr<bench::FitJob> start_fit(const bench::FitRequest& request) override;
  std::unique_ptr<scenario::CheckpointWorker> start_checkpoints(
      const scenario::CheckpointRequest& request) override;

  std::filesystem::path new_file(const std::string& stem, const std::string& ending) override;
  std::string deliver(const std::filesystem::path& file) override;

 private:
  bench::Clock clock_;
  std::filesystem::path program_;
};

}  // namespace bigboard::desktop
