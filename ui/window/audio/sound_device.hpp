#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace bigboard::audio {

/// Plays a Mixer on the computer's speakers.
class SoundDevice {
 public:
  virtual ~SoundDevice() = default;

  /// What the user can choose from. It is empty if the system makes the choice.
  [[nodiscard]] virtual std::vector<std::string> device_names() const = 0;
  /// Opens the named device, or the default device if none has that name. If that fails, it throws
  /// UserError and plays nothing.
  virtual void open(const std::string& name) = 0;
  /// The name of the device that is playing, or an empty string if none is.
  [[nodiscard]] virtual std::string device() const = 0;
  /// Whether the device has failed since it was opened, as when it is unplugged.
  [[nodiscard]] virtual bool is_lost() const { return false; }
  /// How often the board's sound has come too late.
  [[nodiscard]] virtual std::uint64_t gaps() const = 0;
};

}  // namespace bigboard::audio
