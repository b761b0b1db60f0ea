#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sim/base/io/sound_file.hpp"
#include "ui/window/bench/platform.hpp"

namespace bigboard::bench {

/// Sends the board's sound to the sound device and to a recording.
class SoundOutput {
 public:
  explicit SoundOutput(Platform& platform) : card(platform.make_sound_device(mixer)) {}

  audio::Mixer mixer;
  std::unique_ptr<audio::SoundDevice> card;

  /// If the device cannot be opened, trouble() gives the reason.
  void choose_device(const std::string& name);
  /// Why there is no sound. It is empty if the device is playing.
  [[nodiscard]] std::string trouble() const;
  /// `volume` is a percentage.
  void set_volume(int volume, bool muted);
  /// Passes the board's latest sound to the recording.
  void hear(std::vector<audio::Frame> frames);
  /// The sound that was last given to hear().
  [[nodiscard]] const std::vector<audio::Frame>& heard() const { return heard_; }

  /// Fills its argument with mono samples at audio::rate, and returns how many it wrote. Writing
  /// fewer means that it has ended.
  using Source = std::function<std::size_t(std::span<float>)>;
  /// Plays the source on top of the board's sound, in place of the last source. An empty source
  /// only stops the last one.
  void play(Source source);
  /// Call it every frame.
  void feed(double wall_seconds);
  /// How much of the source has been played, or std::nullopt once it has ended.
  [[nodiscard]] std::optional<double> seconds_played() const;

  /// The recording is stereo, and is made before the volume control. Both throw UserError.
  void start_recording(const std::filesystem::path& path);
  std::filesystem::path stop_recording();
  /// Returns std::nullopt if no recording is under way.
  [[nodiscard]] std::optional<double> seconds_recorded() const;

 private:
  std::string trouble_;
  std::vector<audio::Frame> heard_;
  Source source_;
  std::size_t samples_fed_ = 0;
  double fed_at_ = 0;
  std::unique_ptr<WavWriter> recording_;
  std::filesystem::path recording_path_;
  std::uint64_t frames_recorded_ = 0;
};

}  // namespace bigboard::bench
