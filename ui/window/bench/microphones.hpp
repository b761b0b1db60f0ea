#pragma once

#include <map>
#include <string>
#include <vector>

#include "sim/probes/monitors/speaker.hpp"
#include "ui/window/audio/stream.hpp"

namespace bigboard::bench {

/// Listens to every output that the speaker can be plugged into, and passes on the chosen one. All
/// listen from the start, because a Speaker cannot be moved to another net.
class Microphones {
 public:
  struct Sound {
    /// Counts frames from time zero.
    std::int64_t start = 0;
    std::vector<audio::Frame> frames;
  };

  explicit Microphones(Simulation& simulation);

  /// The values of --listen that the wiring allows.
  [[nodiscard]] const std::vector<std::string>& outputs() const { return outputs_; }
  void listen_to(const std::string& output);
  /// The sound since the last call. After a call with `is_last`, there is no more.
  Sound take(bool is_last);

  void serialize(Archive& archive);

 private:
  struct Microphone {
    Microphone(Simulation& simulation, const Listening& listening);
    Speaker speaker;
    /// These end where the speaker's delivery ends.
    std::vector<float> samples;
  };

  Simulation& simulation_;
  std::map<const Net*, Microphone> microphones_;
  std::vector<std::string> outputs_;
  std::vector<const Net*> heard_;
  bool is_finished_ = false;
};

}  // namespace bigboard::bench
