#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace bigboard {

/// Reads one sound file from its start. A frame is one sample of each channel.
class SoundDecoder {
 public:
  /// Frames that could not be decoded. They were replaced by silence, if their number is known.
  struct Damage {
    std::uint64_t first = 0;
    std::uint64_t frames = 0;
  };

  virtual ~SoundDecoder() = default;

  /// Returns the next few frames with their channels interleaved, or none at the end of the file.
  /// They are valid until the next call.
  virtual std::span<const float> next() = 0;

  double rate = 0;
  std::size_t channels = 0;
  /// The length that the file states, if it does. An intact file may be `slack_frames` shorter.
  std::optional<std::uint64_t> stated_frames;
  std::uint64_t slack_frames = 0;
  /// What next() has met so far.
  std::vector<Damage> damage;
  /// Anything else that may be wrong with the whole file.
  std::vector<std::string> warnings;
};

/// Opens a compressed file. Returns null if its library is not installed. Throws a UserError with
/// only the cause if it cannot read the file.
using SoundOpener = std::unique_ptr<SoundDecoder> (*)(const std::filesystem::path& path);

/// A front end may add a decoder that reads more than libsndfile does. Call it before any thread
/// starts.
void set_compressed_sound_opener(SoundOpener opener);

/// Throws a UserError that names the file.
std::unique_ptr<SoundDecoder> open_sound(const std::filesystem::path& path);

}  // namespace bigboard
