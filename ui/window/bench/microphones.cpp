#include "ui/window/bench/microphones.hpp"

#include "ui/window/scope/recording.hpp"

namespace bigboard::bench {
namespace {

static_assert(Speaker::rate == audio::rate && scope::SoundTrack::rate == audio::rate);

/// The values of --listen that a wiring may allow: the Big Board's, and those of added parts.
std::vector<std::string> outputs_to_try(const Wiring& wiring) {
  std::vector<std::string> outputs{"A", "B", "AB", "piezo", "CVREF"};
  for (const Part& part : wiring.parts) {
    for (const devices::NetSpec& net : part.type->nets) {
      if (!part.short_prefix && net.is_analog_output) {
        outputs.push_back(part.long_name_of(net.name));
      }
    }
    if (!part.short_prefix && part.type == &devices::piezo_type()) {
      outputs.push_back(part.long_name_of("pin"));
    }
  }
  return outputs;
}

}  // namespace

Microphones::Microphone::Microphone(Simulation& simulation, const Listening& listening)
    : speaker(simulation, listening) {
  speaker.samples.listen([this](std::span<const float> block) {
    samples.insert(samples.end(), block.begin(), block.end());
  });
}

Microphones::Microphones(Simulation& simulation) : simulation_(simulation) {
  for (const std::string& output : outputs_to_try(simulation.wiring())) {
    const Listening listening = Listening::parse(output);
    if (const Net* net = simulation.find_net(listening.nets.front())) {
      outputs_.push_back(output);
      microphones_.try_emplace(net, simulation, listening);
    }
  }
  listen_to(outputs_.front());
  simulation.include_in_snapshots(*this);
}

void Microphones::serialize(Archive& archive) {
  for (auto& [net, microphone] : microphones_) {
    archive(microphone.samples);
  }
}

void Microphones::listen_to(const std::string& output) {
  heard_.clear();
  for (const std::string& name : Listening::parse(output).nets) {
    heard_.push_back(simulation_.find_net(name));
  }
}

Microphones::Sound Microphones::take(bool is_last) {
  if (is_finished_) {
    return {};
  }
  is_finished_ = is_last;
  for (auto& [net, microphone] : microphones_) {
    is_last ? microphone.speaker.finish() : microphone.speaker.flush();
  }
  const Microphone& any = microphones_.begin()->second;
  Sound sound{any.speaker.delivered() - std::ssize(any.samples),
              std::vector<audio::Frame>(any.samples.size())};
  if (microphones_.contains(heard_.front()) && microphones_.contains(heard_.back())) {
    const std::vector<float>& left = microphones_.at(heard_.front()).samples;
    const std::vector<float>& right = microphones_.at(heard_.back()).samples;
    for (std::size_t i = 0; i < sound.frames.size(); ++i) {
      sound.frames[i] = {left[i], right[i]};
    }
  }
  for (auto& [net, microphone] : microphones_) {
    microphone.samples.clear();
  }
  return sound;
}

}  // namespace bigboard::bench
