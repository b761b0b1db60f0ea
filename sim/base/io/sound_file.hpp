#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <vector>

#include "sim/base/io/output_file.hpp"

namespace bigboard {

/// One channel, full scale at -1 and 1.
struct Sound {
  double rate = 0;
  std::vector<float> samples;
};

/// Reads what open_sound() opens, with the channels averaged. Throws UserError for any other file,
/// one with no samples, or one longer than an hour at 48 kHz.
Sound read_sound_file(const std::filesystem::path& path);

/// Writes a 16-bit WAV as the samples come.
class WavWriter {
 public:
  WavWriter(const std::filesystem::path& path, unsigned rate, unsigned channels);

  /// Channels are interleaved. Samples past full scale clip.
  void write(std::span<const float> samples);
  /// As OutputFile::flush().
  bool flush() { return file_.flush(); }
  void commit();

 private:
  [[nodiscard]] std::string header(std::uint64_t data_bytes) const;

  OutputFile file_;
  unsigned rate_;
  unsigned channels_;
  std::uint64_t data_bytes_ = 0;
};

}  // namespace bigboard
