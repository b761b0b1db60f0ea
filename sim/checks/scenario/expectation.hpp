#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "sim/base/io/quantity.hpp"
#include "sim/checks/scenario/range.hpp"

// What an `expect` step says, as plain data. docs/scenarios.md defines each figure.

namespace bigboard::scenario {

/// Something that a file says, and where: "file:line".
template <typename Value>
struct Placed {
  Value value;
  std::string place;
};

using Expected = std::optional<Placed<Range>>;

struct PitchPoint {
  /// A time from the start of the sound, or a share of its length.
  std::variant<Time, double> position;
  Placed<Range> pitch;
};

/// Figures of a stretch of sound: one sound, or all that was heard.
struct SignalExpectation {
  std::vector<PitchPoint> pitches;
  /// Tones that sound together.
  std::vector<Placed<Range>> tones;
  Expected amplitude, samples, sample_rate, jitter;
};

struct SoundExpectation : SignalExpectation {
  std::string place;
  Expected start, length, gap, period, attack, decay;
};

struct PinExpectation {
  Placed<std::string> name;
  std::optional<Placed<bool>> level;
  Expected voltage, frequency, duty, edges;

  [[nodiscard]] bool needs_trace() const { return frequency || duty || edges; }
};

struct DisplayExpectation {
  struct Area {
    int x, y, width, height;
  };
  Placed<std::filesystem::path> picture;
  /// The name of the display, or empty for the first one.
  std::string part;
  std::optional<Area> area;
  /// The share of the pixels.
  Placed<Range> differing;
};

/// What is expected of a reading of a part.
struct ReadingExpectation {
  Placed<std::string> name;
  Expected value, min, max, mean, overshoot, rise, settling;
  /// What a step response aims at, and how near to that counts as settled.
  std::optional<double> target, band;

  [[nodiscard]] bool needs_trace() const { return min || max || mean || target; }
};

/// What is expected of a variable.
struct NumberExpectation {
  std::string name;
  Placed<Range> value;
};

/// A number that the firmware prints after a label.
struct PrintedNumber {
  std::string label;
  Placed<Range> value;
};

struct DisplayTextExpectation {
  std::string place;
  std::vector<Placed<std::string>> texts;
  std::vector<PrintedNumber> numbers;
};

struct FindingsExpectation {
  std::string place;
  std::vector<std::string> allowed, required;
};

struct Hearing {
  /// Of several nets, the one that moves most is heard.
  std::vector<std::string> nets{"DACA"};
  Time shortest_silence = std::chrono::milliseconds(10);
};

struct AudioExpectation {
  std::string place;
  Hearing hearing;
  SignalExpectation whole;
  Expected count, clicks;
  std::vector<SoundExpectation> sounds;
  std::optional<SoundExpectation> each_sound;

  /// Whether it concerns the words that the DAC is given.
  [[nodiscard]] bool needs_dac() const;
};

struct Expectation {
  std::optional<Duration> during;
  std::vector<Placed<std::string>> serial, no_serial;
  std::vector<PinExpectation> pins;
  std::optional<AudioExpectation> audio;
  std::optional<DisplayExpectation> display;
  std::vector<NumberExpectation> variables;
  std::vector<ReadingExpectation> readings;
  std::optional<FindingsExpectation> findings;
  std::vector<PrintedNumber> serial_numbers;
  std::optional<DisplayTextExpectation> display_text;
  Expected delay_loops;
};

}  // namespace bigboard::scenario
