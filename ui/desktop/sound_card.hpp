#pragma once

#include <atomic>
#include <string>
#include <thread>
#include <vector>

#include "ui/window/audio/mixer.hpp"
#include "ui/window/audio/sound_device.hpp"
#include "ui/window/bench/wall_clock.hpp"

namespace bigboard::desktop {

/// Plays a mixer through PortAudio, from a thread of its own. PortAudio's callback is not used:
/// up to version 19.7, its thread loops for ever when an ALSA device is unplugged.
class SoundCard : public audio::SoundDevice {
 public:
  SoundCard(audio::Mixer& mixer, bench::Clock clock);
  ~SoundCard() override;
  SoundCard(const SoundCard&) = delete;
  SoundCard& operator=(const SoundCard&) = delete;

  [[nodiscard]] std::vector<std::string> device_names() const override;
  /// Returns once the device plays, so that a sound from time zero is heard whole.
  void open(const std::string& name) override;
  [[nodiscard]] std::string device() const override { return is_lost_ ? "" : device_; }
  [[nodiscard]] bool is_lost() const override { return is_lost_; }
  [[nodiscard]] std::uint64_t gaps() const override { return mixer_.board.underruns(); }

 private:
  /// `rate` is the device's own.
  void play(const std::stop_token& stop, double rate);
  void close();

  audio::Mixer& mixer_;
  bench::Clock clock_;
  bool is_initialised_;
  void* stream_ = nullptr;
  std::string device_;
  std::atomic<bool> is_lost_ = false;
  std::jthread player_;
};

}  // namespace bigboard::desktop
