#include "sim/checks/scenario/observer.hpp"

#include <algorithm>

namespace bigboard::scenario {

Observer::Observer(Simulation& simulation) : simulation_(simulation) {
  simulation.serial_received.listen([this](std::uint8_t byte) {
    if (serial_.size() == 2 * most_serial_bytes) {
      serial_.erase(0, most_serial_bytes);
      serial_dropped_ += most_serial_bytes;
    }
    serial_ += static_cast<char>(byte);
  });
}

void Observer::attach(Net& net) {
  if (channels_.contains(&net)) {
    return;
  }
  Channel& channel = channels_[&net];
  if (simulation_.is_dac_output(net)) {
    simulation_.dac_latched.listen([this, &channel, &net](const DacWord& word) {
      if (word.output == &net) {
        add(channel, word.volts);
      }
    });
    return;
  }
  channel.probe.emplace(simulation_.timeline(), net,
                        [this, &channel](double volts) { add(channel, volts); });
  // An undriven wire reads 0 V, so the first time that it is driven high is an edge.
  channel.latest = channel.latest.value_or(Sample{});
}

void Observer::attach(const Control& reading) {
  readings_.try_emplace(reading.name, TracedReading{reading});
  if (!reading_clock_) {
    reading_clock_.emplace(simulation_.timeline(), std::chrono::milliseconds(1),
                           [this] { sample_readings(); });
  }
}

void Observer::sample_readings() {
  const double seconds = to_seconds(simulation_.timeline().time() - span_begin_);
  for (auto& [name, reading] : readings_) {
    if (reading.samples.empty() || reading.samples.back().seconds < seconds) {
      reading.samples.push_back({seconds, simulation_.read(reading.control)});
    }
  }
}

void Observer::add(Channel& channel, double volts) {
  const Sample sample{simulation_.timeline().time(), volts};
  channel.latest = sample;
  if (channel.detector.move_to(volts) != 0) {
    channel.last_movement = sample.time;
  }
  if (channel.is_recorded && samples_kept_ == most_samples) {
    channel.trace.overflowed = true;
  } else if (channel.is_recorded) {
    channel.trace.samples.add(sample);
    ++samples_kept_;
  }
}

void Observer::begin_span(const std::vector<const Net*>& nets) {
  span_begin_ = simulation_.timeline().time();
  span_serial_ = serial_end();
  samples_kept_ = 0;
  for (auto& [net, channel] : channels_) {
    channel.is_recorded = std::ranges::find(nets, net) != nets.end();
    channel.trace = {span_begin_, span_begin_, channel.latest, channel.last_movement};
  }
  for (auto& [name, reading] : readings_) {
    reading.samples.clear();
  }
  sample_readings();
}

const SampleTrace& Observer::trace(const Net& net) {
  SampleTrace& trace = channels_.at(&net).trace;
  trace.end = simulation_.timeline().time();
  return trace;
}

std::span<const ReadingSample> Observer::trace(const Control& reading) {
  sample_readings();
  return readings_.at(reading.name).samples;
}

std::string_view Observer::serial_since(std::size_t position) const {
  return std::string_view(serial_).substr(position - std::min(position, serial_dropped_));
}

}  // namespace bigboard::scenario
