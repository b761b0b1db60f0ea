#pragma once

#include <cstdint>

#include "ui/window/audio/mixer.hpp"

namespace bigboard::bench {

/// Decides when the simulation may go on. Normally it keeps pace with the sound device. In slow
/// motion, or if no device is playing, it keeps pace with the wall clock.
class SoundPacer {
 public:
  static constexpr double slice_seconds = 0.003;

  explicit SoundPacer(const audio::Mixer& mixer) : mixer_(mixer) {}

  /// `speed` is in simulated seconds per second, up to 1.
  void set_speed(double speed);
  /// The simulated seconds to run now: a slice, or none. The wall clock's zero does not matter.
  double grant(double wall_seconds);
  /// How far the simulation runs ahead of the speaker. A short lead answers a press sooner, and
  /// each gap in the sound lengthens it.
  [[nodiscard]] std::size_t lead_frames() const;
  /// Time that has been lost so far is not to be made up.
  void forgive() { credit_ = std::min(credit_, slice_seconds); }
  /// Whether the sound of what is granted should go to the device.
  [[nodiscard]] bool is_audible() const { return speed_ == 1 && device_is_playing_; }

 private:
  const audio::Mixer& mixer_;
  double speed_ = 1;
  double last_seconds_ = 0;
  /// The wall time that the simulation is owed.
  double credit_ = 0;
  std::uint64_t fills_ = 0;
  double last_fill_seconds_ = 0;
  bool device_is_playing_ = false;
  bool has_begun_ = false;
};

}  // namespace bigboard::bench
