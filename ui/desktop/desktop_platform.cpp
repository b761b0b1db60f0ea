#include "ui/desktop/desktop_platform.hpp"

#include <atomic>
#include <fmt/core.h>
#include <thread>
#include <vector>

#include "ui/desktop/microphone_input.hpp"
#include "ui/desktop/sound_card.hpp"
#include "ui/system/checkpoints/checkpoint_process.hpp"
#include "ui/system/links/system_links.hpp"
#include "ui/system/run/front_end_run.hpp"
#include "ui/window/bench/fitted_recording.hpp"
#include "ui/window/bench/guarded.hpp"

namespace bigboard::desktop {
namespace {

class SimulationThread : public bench::Executor {
 public:
  explicit SimulationThread(Turn turn)
      : turn_(std::move(turn)), thread_([this](const std::stop_token& stop) { serve(stop); }) {}

  void call(const std::function<void()>& task) override {
    std::packaged_task<void()> packaged(task);
    std::future<void> done = packaged.get_future();
    calls_.change([&](auto& calls) { calls.push_back(std::move(packaged)); });
    done.get();
  }

 private:
  void serve(const std::stop_token& stop) {
    constexpr std::chrono::microseconds idle_nap{1500};
    while (!stop.stop_requested()) {
      for (auto& task : calls_.take()) {
        task();
      }
      if (!turn_()) {
        std::this_thread::sleep_for(idle_nap);
      }
    }
  }

  Turn turn_;
  bench::Guarded<std::vector<std::packaged_task<void()>>> calls_;
  std::jthread thread_;
};

class FitThread : public bench::FitJob {
 public:
  explicit FitThread(const bench::FitRequest& request)
      : result_(std::async(std::launch::async, [this, request] { return fit(request); })) {}
  ~FitThread() override { is_cancelled_ = true; }

  std::shared_ptr<const bench::FittedRecording> take() override {
    if (result_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
      return nullptr;
    }
    return std::make_shared<bench::FittedRecording>(result_.get());
  }
  [[nodiscard]] std::string stage() const override { return stage_.load(); }
  [[nodiscard]] double share_done() const override { return share_done_; }

 private:
  bench::FittedRecording fit(const bench::FitRequest& request) {
    // Building the table uses every core, and must not interrupt the board's sound.
    lower_thread_priority();
    return bench::fit_recording(request, cache_folder(), [this](const char* name, double share) {
      stage_ = name;
      share_done_ = share;
      return !is_cancelled_;
    });
  }

  std::atomic<const char*> stage_ = "";
  std::atomic<double> share_done_ = 0;
  std::atomic<bool> is_cancelled_ = false;
  std::future<bench::FittedRecording> result_;
};

}  // namespace

std::unique_ptr<audio::SoundDevice> DesktopPlatform::make_sound_device(audio::Mixer& mixer) {
  return std::make_unique<SoundCard>(mixer, clock_);
}

std::unique_ptr<audio::SoundInput> DesktopPlatform::open_sound_input() {
  return std::make_unique<MicrophoneInput>();
}

std::unique_ptr<bench::Executor> DesktopPlatform::start_executor(bench::Executor::Turn turn) {
  return std::make_unique<SimulationThread>(std::move(turn));
}

LinkOpener DesktopPlatform::link_opener() const { return open_system_links; }

std::future<Image> DesktopPlatform::start_loading(const RunOptions& options) {
  return std::async(std::launch::async, [options] { return load_firmware(options); });
}

std::unique_ptr<bench::FitJob> DesktopPlatform::start_fit(const bench::FitRequest& request) {
  return std::make_unique<FitThread>(request);
}

std::unique_ptr<scenario::CheckpointWorker> DesktopPlatform::start_checkpoints(
    const scenario::CheckpointRequest& request) {
  return start_checkpoint_process(program_, request);
}

std::filesystem::path DesktopPlatform::new_file(const std::string& stem,
                                                const std::string& ending) {
  std::error_code ignored;
  for (int number = 1;; ++number) {
    auto path =
        std::filesystem::current_path(ignored) / fmt::format("{}-{}{}", stem, number, ending);
    if (!std::filesystem::exists(path, ignored)) {
      return path;
    }
  }
}

std::string DesktopPlatform::deliver(const std::filesystem::path& file) {
  return "Saved " + file.string();
}

}  // namespace bigboard::desktop
