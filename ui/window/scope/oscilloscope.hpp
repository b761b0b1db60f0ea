#pragma once

#include <array>
#include <optional>
#include <string>

#include "sim/base/io/output_file.hpp"
#include "ui/window/scope/measurements.hpp"
#include "ui/window/scope/recording.hpp"

namespace bigboard::scope {

inline constexpr int divisions_across = 10;
inline constexpr int divisions_up = 8;

/// What a probe is clipped to.
struct Source {
  std::string name;
  /// It is a plain number, and not a voltage.
  bool is_variable = false;
  /// That number is a reading of a part, and not in the firmware.
  bool is_reading = false;

  static Source of_reading(const std::string& name) { return {name, true, true}; }

  [[nodiscard]] bool is_dac() const { return !is_variable && name.starts_with("DAC"); }
  [[nodiscard]] std::string title() const { return is_dac() ? "DAC " + name.substr(3) : name; }
  [[nodiscard]] const char* unit() const { return is_variable ? "" : "V"; }
  /// "500 mV" or, for a variable, "0.5".
  [[nodiscard]] std::string format(double value, int digits = 4) const;
  bool operator==(const Source&) const = default;
};

struct Channel {
  Source source;
  bool shown = true;
  double per_division = 0.5;
  /// The value at the middle of the screen.
  double offset = 0;
  /// Takes the signal's mean away.
  bool ac_coupled = false;

  void turn(int clicks);
  [[nodiscard]] Range screen() const {
    return {offset - divisions_up / 2.0 * per_division, offset + divisions_up / 2.0 * per_division};
  }
};

struct Trigger {
  enum class Mode { automatic, normal, single };

  Mode mode = Mode::normal;
  std::size_t channel = 0;
  double level = 1.5;
  bool rising = true;
  /// The least time from one trigger to the next, in seconds. With 0 the scope decides: on a slow
  /// timebase it waits for the start of a sound.
  double holdoff = 0;

  void turn_holdoff(int clicks);
};

/// The front panel.
struct Knobs {
  std::array<Channel, probe_count> channels{
      {{.source = {"DACA"}, .per_division = 0.5, .offset = 0.5},
       {.source = {"DACB"}, .per_division = 1, .offset = 3.5}}};
  Trigger trigger;
  double seconds_per_division = 100e-6;
  /// Where the trigger stands, in divisions right of the middle.
  double position = 0;
};

/// A storage oscilloscope without its screen: it decides which stretch of a recording is shown.
class Oscilloscope {
 public:
  static constexpr Range timebases{100e-9, 1};
  enum class State { stopped, waiting, triggered, free_running };

  Knobs knobs;

  /// Looks for triggers in the new part of the recording. If `rolls` is true, it shows the latest
  /// signal instead.
  void acquire(const Recording& live, bool rolls = false);
  /// Forgets the last sweep and starts to run. Call it when a probe has moved.
  void restart();
  void run();
  void stop();
  /// Stops with all of `live` in memory, even if the last trigger was long ago.
  void hold(const Recording& live);
  /// Stops, and shows `seconds` of a recording in the middle of the screen.
  void show(const Recording& recording, Range seconds);
  /// The same, but `seconds` fills the screen.
  void show_exactly(const Recording& recording, Range seconds);
  /// Stops, and moves the screen no more than is needed to show this moment of `live`.
  void reveal(const Recording& live, double seconds);

  // These two are in autoset.cpp.

  /// Sets the knobs to suit the latest activity in the recording, and triggers on it. A sound that
  /// has ended is shown whole, unless it is so already; then a few of its periods are shown.
  void autoset(const Recording& live);
  /// Stops, with the whole of the last sound on the screen. Returns false if there is none.
  bool frame_last_sound(const Recording& live);

  /// Turns the timebase. When stopped, the point `anchor` (0 to 1 across the screen) stays put.
  void zoom(int clicks, double anchor = 0.5);
  void pan(double divisions);
  /// Changes a channel's coupling. The trace and the trigger's level stay where they are on the
  /// screen.
  void couple(std::size_t channel, bool ac);

  [[nodiscard]] State state() const { return state_; }
  [[nodiscard]] bool is_running() const { return state_ != State::stopped; }
  [[nodiscard]] const Recording& shown() const { return shown_; }
  /// The time of the trigger, from which the screen's times are counted.
  [[nodiscard]] double reference() const { return reference_; }
  [[nodiscard]] Range screen() const;
  /// What AC coupling takes away from a channel.
  [[nodiscard]] double bias(std::size_t channel) const;
  /// Measures what is on the screen, after coupling.
  [[nodiscard]] Measurements measurements(std::size_t channel) const;
  /// A row for each moment on the screen at which a shown channel changes.
  void write_csv(OutputFile& file) const;

 private:
  [[nodiscard]] double seconds_after_trigger() const;
  [[nodiscard]] double bias_in(const Recording& recording, std::size_t channel, double end) const;
  /// Returns the first edge after `armed_at_` that the holdoff allows.
  std::optional<double> find_trigger(const Recording& live, double level);
  /// Returns the last trigger whose sweep is complete, and leaves one under way in `pending_`.
  std::optional<double> find_sweep(const Recording& live);
  void display(const Recording& live, double reference, State state);
  /// Whether `live` will still hold the sweep on the screen for a good while.
  [[nodiscard]] bool has_sweep(const Recording& live) const;
  /// Scales the shown channels to their values in `seconds`.
  void fit_channels(const Recording& live, Range seconds);
  void trigger_on_sound(const Recording& live, std::size_t channel, Range sound);
  void trigger_on_wave(const Recording& live);

  State state_ = State::waiting;
  Recording shown_;
  double reference_ = 0;
  double armed_at_ = 0;
  std::optional<double> pending_;
  std::optional<double> last_trigger_;
  /// The first edge that the automatic holdoff has passed over since the last trigger.
  std::optional<double> gap_awaited_since_;
  double position_when_running_ = 0;
  /// A single sweep has stopped the scope, and what follows it is still being stored.
  bool is_filling_ = false;
};

}  // namespace bigboard::scope
