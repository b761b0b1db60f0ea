#include "ui/window/bench/sound_output.hpp"

#include <utility>

#include "sim/base/io/error.hpp"

namespace bigboard::bench {

void SoundOutput::choose_device(const std::string& name) {
  try {
    card->open(name);
    trouble_.clear();
  } catch (const UserError& error) {
    trouble_ = error.what();
  }
}

std::string SoundOutput::trouble() const {
  return card->is_lost() ? "the sound device has stopped; Settings can open it again" : trouble_;
}

void SoundOutput::set_volume(int volume, bool muted) {
  const float share = volume / 100.0F;
  // The square matches perceived loudness better than a straight line does.
  mixer.set_gain(muted ? 0 : share * share);
}

void SoundOutput::hear(std::vector<audio::Frame> frames) {
  heard_ = std::move(frames);
  if (recording_) {
    std::vector<float> samples;
    for (const audio::Frame& frame : heard_) {
      samples.insert(samples.end(), {frame.left, frame.right});
    }
    recording_->write(samples);
    frames_recorded_ += heard_.size();
  }
}

void SoundOutput::play(Source source) {
  source_ = std::move(source);
  samples_fed_ = 0;
}

void SoundOutput::feed(double wall_seconds) {
  // Long enough for a slow frame, and short enough to play the syrinx by hand.
  constexpr std::size_t lead = audio::rate / 10;
  const double elapsed = wall_seconds - std::exchange(fed_at_, wall_seconds);
  if (!source_) {
    mixer.window.rest();
    return;
  }
  // With no device the sound goes nowhere, but what is shown of it still keeps time.
  const bool has_device = !card->device().empty();
  std::vector<float> samples(has_device ? lead - std::min(lead, mixer.window.queued())
                                        : std::min<double>(elapsed * audio::rate, lead));
  const std::size_t count = samples.empty() ? 0 : source_(samples);
  samples_fed_ += count;
  if (count < samples.size()) {
    source_ = nullptr;
  }
  if (has_device) {
    std::vector<audio::Frame> frames(count);
    std::ranges::transform(std::span(samples).first(count), frames.begin(), [](float sample) {
      return audio::Frame{sample, sample};
    });
    mixer.window.write(frames);
  }
}

std::optional<double> SoundOutput::seconds_played() const {
  const double played = samples_fed_ - std::min(samples_fed_, mixer.window.queued());
  return source_ ? std::optional(played / audio::rate) : std::nullopt;
}

void SoundOutput::start_recording(const std::filesystem::path& path) {
  recording_ = std::make_unique<WavWriter>(path, audio::rate, 2);
  recording_path_ = path;
  frames_recorded_ = 0;
}

std::filesystem::path SoundOutput::stop_recording() {
  std::exchange(recording_, nullptr)->commit();
  return recording_path_;
}

std::optional<double> SoundOutput::seconds_recorded() const {
  return recording_ ? std::optional(static_cast<double>(frames_recorded_) / audio::rate)
                    : std::nullopt;
}

}  // namespace bigboard::bench
