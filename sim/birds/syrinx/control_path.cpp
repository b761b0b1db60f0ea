#include "sim/birds/syrinx/control_path.hpp"

#include <algorithm>
#include <cmath>

namespace bigboard::syrinx {
namespace {

std::size_t sample_at(double seconds) { return std::lround(seconds * sample_rate); }

}  // namespace

Controls controls_at(const ControlPath& path, double seconds) {
  const auto after = std::ranges::upper_bound(path, seconds, {}, &Keyframe::seconds);
  if (after == path.begin()) {
    return {0, path.empty() ? 0 : after->controls.tension};
  }
  const Keyframe& before = after[-1];
  if (after == path.end()) {
    return before.controls;
  }
  const double share = (seconds - before.seconds) / (after->seconds - before.seconds);
  return between(before.controls, after->controls, share);
}

std::vector<float> render(const Bird& bird, const ControlPath& path, const Progress& progress) {
  if (path.empty()) {
    return {};
  }
  std::vector<float> samples(sample_at(path.back().seconds));
  Model model(bird);
  std::size_t done = sample_at(path.front().seconds);
  for (const Keyframe& keyframe : path) {
    const std::size_t end = sample_at(keyframe.seconds);
    model.render(keyframe.controls, std::span(samples).subspan(done, end - done));
    done = end;
    report(progress, done / (samples.size() + 1.0));
  }
  return samples;
}

double keep_within_full_scale(std::span<float> samples) {
  constexpr float highest_peak = 0.99F;
  float peak = highest_peak;
  for (const float sample : samples) {
    peak = std::max(peak, std::abs(sample));
  }
  const float gain = highest_peak / peak;
  for (float& sample : samples) {
    sample *= gain;
  }
  return gain;
}

}  // namespace bigboard::syrinx
