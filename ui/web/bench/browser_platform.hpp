#pragma once

#include <emscripten/val.h>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "ui/window/bench/platform.hpp"

namespace bigboard::web {

/// The bench in a browser. There is one thread, so the page calls run() and next_sound() between
/// frames, and those give the simulation its turns.
class BrowserPlatform : public bench::Platform {
 public:
  /// `page` is a Host of ui/web/page/bench_types.js.
  explicit BrowserPlatform(emscripten::val page) : page_(std::move(page)) {}

  /// Simulates until the board has caught up, or for about this long.
  void run(double most_seconds);
  /// The next 10 ms of sound for the page's AudioWorklet. It is empty if the board is behind.
  std::span<const audio::Frame> next_sound();
  void set_sound_state(bool is_playing, unsigned gaps);
  /// Loading this firmware will add these lines, from the compiler that built it.
  void set_warnings(const std::string& firmware, std::vector<std::string> lines);

  [[nodiscard]] bench::Clock clock() const override { return bench::wall_seconds; }
  std::unique_ptr<audio::SoundDevice> make_sound_device(audio::Mixer& mixer) override;
  std::unique_ptr<audio::SoundInput> open_sound_input() override;
  std::unique_ptr<bench::Executor> start_executor(bench::Executor::Turn turn) override;
  [[nodiscard]] LinkOpener link_opener() const override { return {}; }

  std::future<Image> start_loading(const RunOptions& options) override;
  std::unique_ptr<bench::FitJob> start_fit(const bench::FitRequest& request) override;
  std::unique_ptr<scenario::CheckpointWorker> start_checkpoints(
      const scenario::CheckpointRequest& request) override;

  std::filesystem::path new_file(const std::string& stem, const std::string& ending) override;
  std::string deliver(const std::filesystem::path& file) override;

 private:
  class Worklet;

  bool take_turn();
  [[nodiscard]] Image load(const RunOptions& options) const;

  emscripten::val page_;
  bench::Executor::Turn turn_;
  audio::Mixer* mixer_ = nullptr;
  std::vector<audio::Frame> block_ = std::vector<audio::Frame>(audio::rate / 100);
  bool is_playing_ = false;
  unsigned gaps_ = 0;
  std::map<std::string, std::vector<std::string>> warnings_;
  /// By the stem and ending of their names.
  std::map<std::string, unsigned> files_saved_;
};

}  // namespace bigboard::web
