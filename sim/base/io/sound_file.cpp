#include "sim/base/io/sound_file.hpp"

#include <algorithm>
#include <cmath>

namespace bigboard {
namespace {

/// What a WAV's 32-bit length can hold. Players take it to mean "up to the end of the file".
constexpr std::uint64_t most_wav_bytes = 0xFFFF'FFD8;

void append_little_endian(std::string& bytes, std::uint64_t value, int size) {
  for (int i = 0; i < size; ++i) {
    bytes += static_cast<char>(value >> (8 * i));
  }
}

}  // namespace

// Written here and not by libsndfile, which cannot write a WAV to a pipe.
WavWriter::WavWriter(const std::filesystem::path& path, unsigned rate, unsigned channels)
    : file_(path), rate_(rate), channels_(channels) {
  file_.write(header(most_wav_bytes));
}

void WavWriter::write(std::span<const float> samples) {
  std::vector<std::int16_t> codes(samples.size());
  std::ranges::transform(samples, codes.begin(), [](float sample) {
    return static_cast<std::int16_t>(std::lrint(std::clamp(sample, -1.0F, 1.0F) * 32767));
  });
  const std::size_t size = codes.size() * sizeof(std::int16_t);
  file_.write({reinterpret_cast<const char*>(codes.data()), size});
  data_bytes_ += size;
}

void WavWriter::commit() {
  file_.overwrite(0, header(std::min(data_bytes_, most_wav_bytes)));
  file_.commit();
}

std::string WavWriter::header(std::uint64_t data_bytes) const {
  constexpr int integer_samples = 1;
  std::string bytes = "RIFF";
  append_little_endian(bytes, 36 + data_bytes, 4);
  bytes += "WAVEfmt ";
  append_little_endian(bytes, 16, 4);
  append_little_endian(bytes, integer_samples, 2);
  append_little_endian(bytes, channels_, 2);
  append_little_endian(bytes, rate_, 4);
  append_little_endian(bytes, rate_ * channels_ * 2, 4);
  append_little_endian(bytes, channels_ * 2, 2);
  append_little_endian(bytes, 16, 2);
  bytes += "data";
  append_little_endian(bytes, data_bytes, 4);
  return bytes;
}

}  // namespace bigboard
