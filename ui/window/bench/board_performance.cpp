#include "ui/window/bench/board_performance.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace bigboard::bench {
namespace {

constexpr const char* singer = "birdsong";
/// The silence before the song. It lets the last sound fade and the speaker's coupling settle.
constexpr std::size_t silence_samples = audio::rate / 5;
/// About two codes of the DAC.
constexpr float faintest_sound = 1e-3F;

bool is_audible(float sample) { return std::abs(sample) > faintest_sound; }

/// The amplitude of a sine that has the power of the sound's loudest 10 ms.
double loudest_amplitude(std::span<const float> sound) {
  constexpr std::size_t block = audio::rate / 100;
  double loudest = faintest_sound;
  for (; sound.size() >= block; sound = sound.subspan(block)) {
    const double squares =
        std::inner_product(sound.begin(), sound.begin() + block, sound.begin(), 0.0);
    loudest = std::max(loudest, std::sqrt(2 * squares / block));
  }
  return loudest;
}

}  // namespace

BoardPerformance::BoardPerformance(Bench& bench, std::shared_ptr<const FittedRecording> fitted)
    : fitted_(std::move(fitted)),
      spectrogram_(fitted_->recording.samples().size(), loudest_amplitude(fitted_->song.sound)) {
  bench.debugger.set_paused(false);
  if (bench.board.program() != singer) {
    bench.firmware.open(singer);
  }
}

void BoardPerformance::update(Bench& bench) {
  if (stage_ == Stage::opening) {
    if (bench.board.program() == singer && !bench.sound.heard().empty()) {
      loads_ = bench.board.loads();
      bench.speaker.listen_to("A");
      bench.serial.send("$stop\r");
      stage_ = Stage::waiting_for_silence;
    }
    return;
  }
  if (bench.board.loads() != loads_) {
    stage_ = Stage::done;
  }
  for (const audio::Frame& frame : bench.sound.heard()) {
    hear(bench, frame.left);
  }
  spectrogram_.paint(samples_);
}

void BoardPerformance::hear(Bench& bench, float sample) {
  if (stage_ == Stage::waiting_for_silence && ++samples_waited_ == silence_samples) {
    bench.serial.send(fitted_->upload.serial_bytes);
    stage_ = Stage::sending;
  }
  if (stage_ == Stage::sending && is_audible(sample)) {
    const std::vector<float>& expected = fitted_->song.sound;
    samples_.resize(std::ranges::find_if(expected, is_audible) - expected.begin());
    stage_ = Stage::singing;
  }
  if (stage_ == Stage::singing) {
    samples_.push_back(sample);
    stage_ = samples_.size() < fitted_->recording.samples().size() ? Stage::singing : Stage::done;
  }
}

void BoardPerformance::stop(Bench& bench) {
  if (stage_ == Stage::sending || stage_ == Stage::singing) {
    bench.serial.send("$stop\r");
  }
  stage_ = Stage::done;
}

}  // namespace bigboard::bench
