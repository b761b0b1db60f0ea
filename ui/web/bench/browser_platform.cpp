#include "ui/web/bench/browser_platform.hpp"

#include <set>

#include "sim/base/io/error.hpp"
#include "sim/base/io/text.hpp"
#include "ui/system/run/front_end_run.hpp"
#include "ui/web/jobs/checkpoint_job.hpp"
#include "ui/web/jobs/fit_job.hpp"

namespace bigboard::web {
namespace {

/// Turns are taken only when the page asks, so any other moment is between two of them.
class TimeSlices : public bench::Executor {
 public:
  void call(const std::function<void()>& task) override { task(); }
};

/// It works the Microphone of ui/web/page/microphone.js.
class PageMicrophone : public audio::SoundInput {
 public:
  explicit PageMicrophone(emscripten::val microphone) : microphone_(std::move(microphone)) {
    microphone_.call<void>("start");
  }
  ~PageMicrophone() override { microphone_.call<void>("stop"); }

  Sound take() override {
    const auto taken = microphone_.call<emscripten::val>("take");
    if (const auto error = taken["error"].as<std::string>(); !error.empty()) {
      throw UserError("the microphone cannot record: {}", error);
    }
    return {taken["rate"].as<double>(),
            emscripten::convertJSArrayToNumberVector<float>(taken["samples"])};
  }

 private:
  emscripten::val microphone_;
};

void refuse_sources(const std::filesystem::path& firmware) {
  static const std::set<std::string> endings{".c", ".h", ".s", ".zip", ".x", ".so"};
  if (endings.contains(lower_case(firmware.extension().string()))) {
    throw UserError(
        "{}: this page has no compiler. Build the program in MPLAB X and open its .elf or .hex "
        "file, or install Bigboard and run `bigboard web` on the sources.",
        firmware.string());
  }
}

}  // namespace

/// The browser chooses the device, and the page starts it at the user's first click.
class BrowserPlatform::Worklet : public audio::SoundDevice {
 public:
  explicit Worklet(const BrowserPlatform& platform) : platform_(platform) {}

  [[nodiscard]] std::vector<std::string> device_names() const override { return {}; }
  void open(const std::string& /*name*/) override {}
  [[nodiscard]] std::string device() const override {
    return platform_.is_playing_ ? "this computer's speakers" : "";
  }
  [[nodiscard]] std::uint64_t gaps() const override { return platform_.gaps_; }

 private:
  const BrowserPlatform& platform_;
};

bool BrowserPlatform::take_turn() {
  if (is_playing_) {
    // However long this thread was held up, the pacer must not conclude that the device is gone.
    mixer_->fill({});
  }
  return turn_();
}

void BrowserPlatform::run(double most_seconds) {
  const double deadline = bench::wall_seconds() + most_seconds;
  while (take_turn() && bench::wall_seconds() < deadline) {
  }
}

std::span<const audio::Frame> BrowserPlatform::next_sound() {
  // These are enough for the board's stream to start playing.
  constexpr int most_turns = 8;
  for (int turn = 0; turn < most_turns && take_turn(); ++turn) {
  }
  if (mixer_->board.is_flowing() && mixer_->board.queued() < block_.size()) {
    return {};
  }
  mixer_->fill(block_);
  return block_;
}

void BrowserPlatform::set_sound_state(bool is_playing, unsigned gaps) {
  is_playing_ = is_playing;
  gaps_ = gaps;
}

void BrowserPlatform::set_warnings(const std::string& firmware, std::vector<std::string> lines) {
  warnings_[firmware] = std::move(lines);
}

std::unique_ptr<audio::SoundDevice> BrowserPlatform::make_sound_device(audio::Mixer& mixer) {
  mixer_ = &mixer;
  return std::make_unique<Worklet>(*this);
}

std::unique_ptr<audio::SoundInput> BrowserPlatform::open_sound_input() {
  return std::make_unique<PageMicrophone>(page_["microphone"]);
}

std::unique_ptr<bench::Executor> BrowserPlatform::start_executor(bench::Executor::Turn turn) {
  turn_ = std::move(turn);
  return std::make_unique<TimeSlices>();
}

Image BrowserPlatform::load(const RunOptions& options) const {
  refuse_sources(options.firmware);
  Image image = load_firmware(options);
  if (const auto found = warnings_.find(options.firmware); found != warnings_.end()) {
    image.warnings.insert(image.warnings.begin(), found->second.begin(), found->second.end());
  }
  return image;
}

std::future<Image> BrowserPlatform::start_loading(const RunOptions& options) {
  // NOLINTNEXTLINE(bugprone-exception-escape): it objects to the lambda's own move constructor.
  return std::async(std::launch::deferred, [this, options] { return load(options); });
}

std::unique_ptr<bench::FitJob> BrowserPlatform::start_fit(const bench::FitRequest& request) {
  return start_fit_job(request);
}

std::unique_ptr<scenario::CheckpointWorker> BrowserPlatform::start_checkpoints(
    const scenario::CheckpointRequest& request) {
  return web::start_checkpoints(request);
}

std::filesystem::path BrowserPlatform::new_file(const std::string& stem,
                                                const std::string& ending) {
  return fmt::format("/tmp/{}-{}{}", stem, ++files_saved_[stem + ending], ending);
}

std::string BrowserPlatform::deliver(const std::filesystem::path& file) {
  page_.call<void>("download", file.string());
  std::error_code ignored;
  std::filesystem::remove(file, ignored);
  return fmt::format("Downloaded {}", file.filename().string());
}

}  // namespace bigboard::web
