#pragma once

#include "ui/window/audio/sound_input.hpp"

namespace bigboard::desktop {

/// Records from the default input device through PortAudio. The device's own buffer holds the sound
/// between two frames of the window, so it needs no thread.
class MicrophoneInput : public audio::SoundInput {
 public:
  /// A SoundCard must exist, because that starts PortAudio. Throws UserError.
  MicrophoneInput();
  ~MicrophoneInput() override;
  MicrophoneInput(const MicrophoneInput&) = delete;
  MicrophoneInput& operator=(const MicrophoneInput&) = delete;

  Sound take() override;

 private:
  void* stream_ = nullptr;
  double rate_ = 0;
};

}  // namespace bigboard::desktop
