#include "ui/bench/sound_desk.hpp"

namespace bigboard::bench {

void SoundDesk::set_volume(int volume, bool muted) {
  const float share = volume / 100.0F;
  mixer.set_gain(muted ? 0 : share * share);  // nearer than a straight line to how loud it seems
}

void SoundDesk::hear(std::span<const audio::Frame> frames) {
  analysis.add(frames);
  if (recording_) {
    std::vector<float> samples;
    for (const audio::Frame& frame : frames) {
      samples.insert(samples.end(), {frame.left, frame.right});
    }
    recording_->write(samples);
    frames_recorded_ += frames.size();
  }
}

void SoundDesk::play_clip(std::span<const float> samples) {
  clip_.clear();
  clip_fed_ = 0;
  for (const float sample : samples) {
    clip_.push_back({sample, sample});
  }
}

void SoundDesk::feed_clip() {
  constexpr std::size_t lead_frames = audio::rate / 5;
  const std::size_t room = lead_frames - std::min(lead_frames, mixer.window.queued());
  if (const std::size_t left = clip_.size() - clip_fed_; left > 0) {
    clip_fed_ += mixer.window.write(std::span(clip_).subspan(clip_fed_, std::min(left, room)));
  } else {
    mixer.window.rest();
  }
}

void SoundDesk::start_recording(const std::filesystem::path& path) {
  recording_ = std::make_unique<WavWriter>(path, audio::rate, 2);
  recording_path_ = path;
  frames_recorded_ = 0;
}

std::filesystem::path SoundDesk::stop_recording() {
  std::exchange(recording_, nullptr)->commit();
  return recording_path_;
}

std::optional<double> SoundDesk::seconds_recorded() const {
  return recording_ ? std::optional(static_cast<double>(frames_recorded_) / audio::rate)
                    : std::nullopt;
}

}  // namespace bigboard::bench
