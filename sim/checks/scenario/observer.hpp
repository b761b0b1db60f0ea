#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sim/board/simulation/simulation.hpp"
#include "sim/checks/scenario/response.hpp"
#include "sim/checks/scenario/sounds.hpp"
#include "sim/probes/monitors/periodic_check.hpp"
#include "sim/probes/monitors/voltage_probe.hpp"

namespace bigboard::scenario {

/// Keeps what the board did during the present span: the time that an `expect` step judges.
/// Keep it until the run is over.
class Observer {
 public:
  /// The most samples in one span, of all nets together. It is three minutes of a DAC at 44 kHz.
  static constexpr std::size_t most_samples = 8'000'000;
  static_assert(most_samples <= traces::SampleTrack::most_items);
  /// Older serial text is forgotten.
  static constexpr std::size_t most_serial_bytes = std::size_t{8} << 20U;

  explicit Observer(Simulation& simulation);

  /// Prepares a net so that spans can record it. Call it before the run.
  void attach(Net& net);
  /// Samples a reading in every span, once a millisecond. Call it before the run.
  void attach(const Control& reading);
  /// Forgets the last span, and records these nets from now on.
  void begin_span(const std::vector<const Net*>& nets);
  [[nodiscard]] Time span_begin() const { return span_begin_; }
  [[nodiscard]] const SampleTrace& trace(const Net& net);
  /// From the start of the span to the present, both included.
  [[nodiscard]] std::span<const ReadingSample> trace(const Control& reading);

  // Serial text is addressed by its count of bytes since power-on.
  [[nodiscard]] std::size_t serial_end() const { return serial_dropped_ + serial_.size(); }
  [[nodiscard]] std::string_view serial_since(std::size_t position) const;
  [[nodiscard]] std::string_view serial_in_span() const { return serial_since(span_serial_); }

 private:
  struct Channel {
    SampleTrace trace;
    bool is_recorded = false;
    std::optional<Sample> latest;
    MovementDetector detector;
    std::optional<Time> last_movement;
    std::optional<VoltageProbe> probe;
  };
  struct TracedReading {
    Control control;
    std::vector<ReadingSample> samples;
  };
  void add(Channel& channel, double volts);
  void sample_readings();

  Simulation& simulation_;
  std::map<const Net*, Channel> channels_;
  std::map<std::string, TracedReading> readings_;
  std::optional<PeriodicCheck> reading_clock_;
  Time span_begin_{};
  std::size_t samples_kept_ = 0;
  std::string serial_;
  std::size_t serial_dropped_ = 0;
  std::size_t span_serial_ = 0;
};

}  // namespace bigboard::scenario
