#include "sim/birds/syrinx/melody.hpp"

#include <algorithm>

#include "sim/base/signal/tone.hpp"

namespace bigboard::syrinx {
namespace {

constexpr std::size_t melody_hop = 96;

}  // namespace

std::vector<song::Breakpoint> track_melody(const Recording& recording, std::size_t end_frame,
                                           const Progress& progress) {
  signal::SpectrumAnalyzer analyzer = frame_analyzer();
  std::vector<song::Breakpoint> melody;
  double loudest = 0;
  const std::size_t samples = std::min(end_frame * frame_hop, recording.samples().size());
  for (std::size_t sample = 0; sample <= samples; sample += melody_hop) {
    signal::Tone tone;
    if (recording.amplitudes()[(sample + frame_hop / 2) / frame_hop] > 0) {
      tone = signal::strongest_peak(recording.song_around(sample, analyzer), bin_hertz);
    }
    melody.push_back({static_cast<double>(sample) / sample_rate, tone.hertz, tone.amplitude});
    loudest = std::max(loudest, tone.amplitude);
    report(progress, static_cast<double>(sample) / samples);
  }
  for (song::Breakpoint& point : melody) {
    point.level = loudest > 0 ? point.level / loudest : 0;
  }
  return melody;
}

}  // namespace bigboard::syrinx
