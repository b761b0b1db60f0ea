#include "sim/base/io/sound_reader.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "sim/base/io/error.hpp"
#include "sim/base/io/sound_decoder.hpp"

namespace bigboard {
namespace {

constexpr std::uint64_t most_sound_samples = std::uint64_t{48'000} * 3600;
constexpr std::uint64_t no_end = std::numeric_limits<std::uint64_t>::max();

/// One pass through a file, which mixes its channels.
class Mixdown {
 public:
  Mixdown(const std::filesystem::path& path, const Excerpt& excerpt, double most_seconds)
      : name_(path.string()),
        decoder_(open_sound(path)),
        first_(frames_in(excerpt.from)),
        end_(excerpt.to ? frames_in(*excerpt.to) : no_end),
        most_(std::min(frames_in(most_seconds), most_sound_samples)),
        last_frame_(decoder_->channels),
        changes_(decoder_->channels),
        powers_(decoder_->channels),
        products_(decoder_->channels) {
    if (const std::optional<std::uint64_t> stated = decoder_->stated_frames) {
      const std::uint64_t end = std::min(end_, *stated);
      require_short(end - std::min(end, first_ + decoder_->slack_frames));
    }
  }

  /// `signs` has 1 or -1 for each channel. If it is empty, the channels are simply averaged.
  Sound read(std::vector<float> signs = {}) {
    const std::size_t channels = decoder_->channels;
    signs.resize(channels, 1);
    Sound sound{decoder_->rate, {}};
    std::span<const float> block;
    while (position_ < end_ && !(block = decoder_->next()).empty()) {
      for (; !block.empty() && position_ < end_; block = block.subspan(channels), ++position_) {
        if (position_ >= first_) {
          sound.samples.push_back(mix(block.first(channels), signs));
        }
      }
      require_short(sound.samples.size());
    }
    if (sound.samples.empty()) {
      throw position_ == 0 || position_ > first_ || position_ == end_
          ? UserError("{}: the recording holds no samples", name_)
          : UserError("{}: the recording ends at {:.3f} s, and there is nothing from {:g} s on",
                      name_, seconds_of(position_), seconds_of(first_));
    }
    return sound;
  }

  /// If the mix was far weaker than unrelated channels would make it, returns the signs that bring
  /// the channels into phase with the first. Otherwise it returns none.
  [[nodiscard]] std::vector<float> better_signs() const {
    std::vector<float> signs;
    if (power_of_sum_ < 0.5 * std::accumulate(powers_.begin(), powers_.end(), 0.0)) {
      for (const double product : products_) {
        signs.push_back(product < 0 ? -1 : 1);
      }
    }
    return signs;
  }

  [[nodiscard]] std::vector<std::string> warnings() const {
    std::vector<std::string> all = decoder_->warnings;
    std::vector<SoundDecoder::Damage> damage = decoder_->damage;
    std::erase_if(damage, [this](const SoundDecoder::Damage& each) {
      return each.first + each.frames < first_ || each.first >= end_;
    });
    if (!damage.empty()) {
      all.push_back(describe(damage));
    }
    const std::uint64_t stated = decoder_->stated_frames.value_or(0);
    if (position_ < end_ && position_ + decoder_->slack_frames < stated) {
      all.push_back(fmt::format(
          "the file is damaged or was cut short: it should last {:.3f} s, but only {:.3f} s can be "
          "read",
          seconds_of(stated), seconds_of(position_)));
    } else if (position_ < end_ && end_ != no_end) {
      all.push_back(fmt::format("the recording ends at {:.3f} s, before {:g} s",
                                seconds_of(position_), seconds_of(end_)));
    }
    return all;
  }

 private:
  [[nodiscard]] std::uint64_t frames_in(double seconds) const {
    return static_cast<std::uint64_t>(std::clamp(std::round(seconds * decoder_->rate), 0.0, 1e18));
  }
  [[nodiscard]] double seconds_of(std::uint64_t frames) const {
    return static_cast<double>(frames) / decoder_->rate;
  }

  void require_short(std::uint64_t frames) const {
    if (frames > most_) {
      throw UserError(
          "{}: longer than the limit of {} samples, which is {:g} s at its rate; use a part of it",
          name_, most_, seconds_of(most_));
    }
  }

  // Phase is judged by the changes from sample to sample, in which an offset or rumble is small.
  float mix(std::span<const float> frame, std::span<const float> signs) {
    float sum = 0;
    double sum_of_changes = 0;
    for (std::size_t channel = 0; channel < frame.size(); ++channel) {
      const float sample = std::isfinite(frame[channel]) ? frame[channel] : 0;
      sum += signs[channel] * sample;
      changes_[channel] = double{sample} - std::exchange(last_frame_[channel], sample);
      powers_[channel] += changes_[channel] * changes_[channel];
      products_[channel] += changes_[channel] * changes_[0];
      sum_of_changes += changes_[channel];
    }
    power_of_sum_ += sum_of_changes * sum_of_changes;
    return std::isfinite(sum) ? sum / static_cast<float>(frame.size()) : 0;
  }

  [[nodiscard]] std::string describe(const std::vector<SoundDecoder::Damage>& damage) const {
    std::uint64_t frames = 0;
    for (const SoundDecoder::Damage& each : damage) {
      frames += each.frames;
    }
    return fmt::format(
        "the file is damaged at {:.3f} s{}, and {}", seconds_of(damage.front().first),
        damage.size() > 1 ? fmt::format(" and in {} more places", damage.size() - 1) : "",
        frames > 0
            ? fmt::format("{:.3f} s of lost sound was replaced by silence", seconds_of(frames))
            : "some sound may be lost");
  }

  std::string name_;
  std::unique_ptr<SoundDecoder> decoder_;
  // These four are counted in frames.
  std::uint64_t first_;
  std::uint64_t end_;
  std::uint64_t most_;
  std::uint64_t position_ = 0;
  std::vector<float> last_frame_;
  std::vector<double> changes_;
  /// For each channel, the sum of its squared changes, and of its changes times the first
  /// channel's.
  std::vector<double> powers_;
  std::vector<double> products_;
  double power_of_sum_ = 0;
};

}  // namespace

Sound read_sound_file(const std::filesystem::path& path) {
  return Mixdown(path, {}, std::numeric_limits<double>::infinity()).read();
}

RecordedSound read_recording(const std::filesystem::path& path, const Excerpt& excerpt,
                             double most_seconds) {
  Mixdown mixdown(path, excerpt, most_seconds);
  RecordedSound recorded{mixdown.read(), {}};
  std::vector<std::string> warnings = mixdown.warnings();
  if (const std::vector<float> signs = mixdown.better_signs(); !signs.empty()) {
    if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) {
      throw UserError(
          "{}: its channels cancel each other; give it as a file, and not through a pipe",
          path.string());
    }
    recorded.sound = {};
    recorded.sound = Mixdown(path, excerpt, most_seconds).read(signs);
    warnings.emplace_back("its channels are in opposite phase, so one was inverted to mix them");
  }
  for (const std::string& warning : warnings) {
    recorded.warnings.push_back(fmt::format("{}: {}", path.string(), warning));
  }
  return recorded;
}

}  // namespace bigboard
