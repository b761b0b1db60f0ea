#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ui/window/scope/traces.hpp"

namespace bigboard::scope {

inline constexpr std::size_t probe_count = 2;

/// A decoded word on a wire. If its length is zero, it only marks a moment.
struct Word {
  double start = 0;
  float length = 0;
  std::uint32_t value = 0;
  std::uint8_t bits = 0;
};

/// What has happened on one line since the last delivery.
struct LineUpdate {
  /// Whether the line has moved to another signal. Its earlier contents are then dropped.
  bool starts_afresh = false;
  std::vector<Piece> pieces;
  std::vector<Word> words;
};

struct Line {
  SignalTrace trace;
  Track<Word> words;
};

/// The recent sound of the speaker, in mono.
class SoundTrack {
 public:
  static constexpr double rate = 48'000;

  /// `first` counts samples from time zero. The samples replace all that was there from `first` on.
  void add(std::int64_t first, std::span<const float> samples);
  void forget_before(double seconds);

  /// The number of the sample after the last.
  [[nodiscard]] std::int64_t end() const { return first_ + std::ssize(samples_); }
  /// Fills `out` from sample `first` on. What has not been recorded is silent.
  void read(std::int64_t first, std::span<float> out) const;

 private:
  Track<float> samples_;
  std::int64_t first_ = 0;
};

/// The scope's memory: the probes, then the logic lanes, and the sound. It is cheap to copy.
struct Recording {
  static constexpr double depth_seconds = 12;

  std::vector<Line> lines = std::vector<Line>(probe_count);
  SoundTrack sound;
  Range seconds{0, 0};
  /// Recordings with the same number here agree on the time that both cover.
  unsigned history = 0;

  void append(const std::vector<LineUpdate>& updates, double until);
  /// Forgets what lies outside `kept`.
  void keep(Range kept);
  /// Forgets the signals after this time. The board has started a new history there.
  void cut(double at);
  /// The part of `wanted` that has been recorded.
  [[nodiscard]] Range within(Range wanted) const {
    return {std::max(wanted.low, seconds.low), std::min(wanted.high, seconds.high)};
  }
};

}  // namespace bigboard::scope
