#include "ui/window/scope/recording.hpp"

namespace bigboard::scope {

void SoundTrack::add(std::int64_t first, std::span<const float> samples) {
  if (first < first_ || first > end()) {
    samples_ = {};
    first_ = first;
  }
  samples_.truncate(first - first_);
  for (const float sample : samples) {
    samples_.add(sample);
  }
}

void SoundTrack::forget_before(double seconds) {
  const std::int64_t last = end();
  samples_.forget_before(std::clamp<std::int64_t>(seconds * rate, first_, last) - first_);
  first_ = last - std::ssize(samples_);
}

void SoundTrack::read(std::int64_t first, std::span<float> out) const {
  for (float& sample : out) {
    sample = first >= first_ && first < end() ? samples_[first - first_] : 0;
    ++first;
  }
}

void Recording::append(const std::vector<LineUpdate>& updates, double until) {
  lines.resize(std::max(lines.size(), updates.size()));
  for (std::size_t i = 0; i < updates.size(); ++i) {
    if (updates[i].starts_afresh) {
      lines[i] = {};
    }
    for (const Piece& piece : updates[i].pieces) {
      lines[i].trace.add(piece);
    }
    for (const Word& word : updates[i].words) {
      lines[i].words.add(word);
    }
  }
  seconds.high = until;
  keep({until - depth_seconds, until});
}

void Recording::keep(Range kept) {
  seconds = within(kept);
  for (Line& line : lines) {
    line.trace.keep(kept);
    line.words.keep(kept.low, kept.high);
  }
  sound.forget_before(kept.low);
}

void Recording::cut(double at) {
  seconds = {std::min(seconds.low, at), at};
  for (Line& line : lines) {
    line.trace.cut(at);
    line.words.truncate(line.words.count_until(at));
  }
  ++history;
}

}  // namespace bigboard::scope
