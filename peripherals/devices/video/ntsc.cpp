#include "peripherals/devices/video/ntsc.hpp"

#include <algorithm>
#include <array>
#include <complex>

namespace bigboard::devices::ntsc {
namespace {

using Line = std::span<const std::uint8_t>;
using Phasor = std::complex<float>;

constexpr int picture_width = 640;
// The burst lies between 5.3 and 7.8 us, and the picture between 9.4 and 62.1 us.
constexpr unsigned first_burst_sample = 80;
constexpr unsigned burst_samples = 28;
constexpr float first_picture_sample = 135;
constexpr float picture_samples = 754;
/// A quarter of the standard's amplitude.
constexpr float weakest_burst = 0.036 * counts_per_volt;
constexpr float white_counts = white_volts * counts_per_volt;

/// The amplitude and phase of the subcarrier in `count` samples, which is a multiple of four.
Phasor subcarrier_in(Line line, unsigned first, unsigned count) {
  std::array<int, 4> sums{};
  for (unsigned at = first; at < first + count; ++at) {
    sums[at % 4] += line[at];
  }
  return Phasor(sums[0] - sums[2], sums[3] - sums[1]) * (2.0F / count);
}

std::uint32_t pixel_of(float y, float u, float v) {
  const auto channel = [](float share) {
    return static_cast<std::uint32_t>(std::clamp(share, 0.0F, 1.0F) * 255);
  };
  return channel(y + 1.140F * v) << 16U | channel(y - 0.395F * u - 0.581F * v) << 8U |
         channel(y + 2.032F * u);
}

void decode_line(Line line, std::span<std::uint32_t> pixels) {
  float black = 0;
  for (const std::uint8_t sample : line.subspan(first_burst_sample, burst_samples)) {
    black += sample;
  }
  black /= burst_samples;
  const Phasor burst = subcarrier_in(line, first_burst_sample, burst_samples);
  const bool has_colour = std::abs(burst) > weakest_burst;
  // The burst points along -U. This turns it to the imaginary axis, so that V is the real part.
  const Phasor turn = has_colour ? Phasor(0, 1) * std::conj(burst) / std::abs(burst) : Phasor();
  // Two samples half a period of the subcarrier apart have none of it in their mean.
  const auto luma_at = [&](unsigned at) {
    return has_colour ? (line[at - 1] + line[at + 1]) / 2.0F : line[at];
  };
  for (int x = 0; x < picture_width; ++x) {
    const float place = first_picture_sample + x * picture_samples / picture_width;
    const auto at = static_cast<unsigned>(place);
    const float luma = luma_at(at) + (luma_at(at + 1) - luma_at(at)) * (place - at);
    const Phasor chroma = has_colour ? subcarrier_in(line, at - 3, 8) * turn : Phasor();
    pixels[x] = pixel_of((luma - black) / white_counts, -chroma.imag() / white_counts,
                         chroma.real() / white_counts);
  }
}

}  // namespace

Picture decode(std::span<const std::uint8_t> samples) {
  Picture picture{picture_width, 2 * visible_lines};
  picture.pixels.resize(picture.width * picture.height);
  for (unsigned line = 0; line < visible_lines; ++line) {
    const std::span row =
        std::span(picture.pixels).subspan(2 * line * picture_width, picture_width);
    decode_line(samples.subspan(line * samples_per_line, samples_per_line), row);
    std::copy(row.begin(), row.end(), row.data() + picture_width);
  }
  return picture;
}

}  // namespace bigboard::devices::ntsc
