#pragma once

#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sim/board/simulation/simulation.hpp"
#include "sim/probes/monitors/step_renderer.hpp"
#include "sim/probes/monitors/voltage_probe.hpp"

namespace bigboard {

/// The nets that the speaker is connected to.
struct Listening {
  /// There is one net for mono, or two for left and right.
  std::vector<std::string> nets{"DACA"};

  /// Parses "A", "B", "AB", "piezo", "CVREF", or the net of a part, such as "left.A" or "left.AB".
  /// Throws UserError.
  static Listening parse(std::string_view text);
};

/// Returns the net for a name in Listening::nets. Throws UserError if the wiring has no such net.
Net& net_to_hear(Simulation& simulation, const std::string& name);

/// Renders the sound of a speaker. The first voltage on a net counts as its resting level, so there
/// is no click when the DAC starts. The samples do not depend on when flush() is called. Attach it
/// before the run, and keep it until the run is over.
class Speaker {
 public:
  static constexpr unsigned rate = 48'000;

  /// Throws UserError if the wiring lacks one of the nets.
  Speaker(Simulation& simulation, const Listening& listening);

  [[nodiscard]] unsigned channels() const { return channels_.size(); }
  /// Delivers the samples that are final, which is all but the last half millisecond.
  void flush();
  /// Delivers the remaining samples. The run must not continue afterwards.
  void finish();

  /// How many frames have been delivered, counted from time zero.
  [[nodiscard]] std::int64_t delivered() const { return delivered_; }

  /// Fires with each block of samples. The channels are interleaved.
  Hook<std::span<const float>> samples;

  void serialize(Archive& archive) { archive(channels_, probes_, delivered_); }

 private:
  struct Channel {
    StepRenderer renderer;
    std::optional<double> volts;

    void serialize(Archive& archive) { archive(renderer, volts); }
  };

  [[nodiscard]] double position() const { return to_seconds(timeline_.time()) * rate; }
  void on_step(Channel& channel, double volts);
  void deliver_until(std::int64_t end);

  Timeline& timeline_;
  /// The peak voltage, positive or negative, that gives a full-scale sample.
  double full_scale_volts_ = 0;
  std::deque<Channel> channels_;
  std::deque<VoltageProbe> probes_;
  std::int64_t delivered_ = 0;
  std::vector<float> block_;
};

}  // namespace bigboard
