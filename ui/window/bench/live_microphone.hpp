#pragma once

#include "ui/window/bench/board_runner.hpp"

namespace bigboard::bench {

/// Passes the computer's microphone to the board's, as logged inputs. It records only after the
/// user has turned it on, and only while the wiring has a part that hears.
class LiveMicrophone {
 public:
  LiveMicrophone(BoardRunner& runner, Platform& platform) : runner_(runner), platform_(platform) {}

  [[nodiscard]] bool is_on() const { return input_ != nullptr; }
  /// Throws UserError.
  void turn_on() { input_ = platform_.open_sound_input(); }
  void turn_off();
  /// Call it every frame. If the device fails, it turns off and throws UserError.
  void update(const Wiring& wiring);

 private:
  void record();

  BoardRunner& runner_;
  Platform& platform_;
  std::unique_ptr<audio::SoundInput> input_;
  devices::SoundSamples block_;
};

}  // namespace bigboard::bench
