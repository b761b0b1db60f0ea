#pragma once

#include <vector>

namespace bigboard::audio {

/// Records from the computer's microphone, for as long as it exists.
class SoundInput {
 public:
  /// It is mono, with full scale at -1 and 1.
  struct Sound {
    double rate = 0;
    std::vector<float> samples;
  };

  virtual ~SoundInput() = default;

  /// What has been recorded since the last call. It never waits. Throws UserError if the device has
  /// failed, or if the user has refused it.
  virtual Sound take() = 0;
};

}  // namespace bigboard::audio
