#include "peripherals/devices/video/video_input.hpp"

#include <algorithm>

#include "peripherals/devices/video/ntsc.hpp"

namespace bigboard::devices {

VideoInput::VideoInput(const DeviceSetup& setup)
    : timeline_(setup.timeline), cycle_seconds_(1.0 / timeline_.sysclk_hz()) {
  const std::vector<Net*>& ladder = setup.pins.at("video");
  const bool has_sync_pin = setup.is_connected("sync");
  const double full_scale = setup.settings.at("full_scale")
                                .number.value_or(has_sync_pin || ladder.size() < 3 ? 1.0 : 1.4);
  const double of_ladder = full_scale - (has_sync_pin ? ntsc::sync_volts : 0);
  for (unsigned bit = 0; bit < ladder.size(); ++bit) {
    add_pin(*ladder[bit], of_ladder * (1U << bit) / ((1U << ladder.size()) - 1));
  }
  if (has_sync_pin) {
    add_pin(setup.pin("sync"), ntsc::sync_volts);
  }
  setup.timeline.sysclk_changed.listen([this] {
    catch_up();
    epoch_cycle_ = timeline_.now();
    epoch_seconds_ = to_seconds(timeline_.time());
    cycle_seconds_ = 1.0 / timeline_.sysclk_hz();
  });
}

void VideoInput::add_pin(Net& net, double volts) {
  const auto index = static_cast<unsigned>(pins_.size());
  pins_.push_back({volts});
  on_new_signal(index, net.signal());
  net.changed.listen([this, index, &net] { on_new_signal(index, net.signal()); });
}

std::span<const VideoInput::Step> VideoInput::steps() {
  catch_up();
  return steps_;
}

void VideoInput::forget_before(double seconds) {
  const auto later = std::find_if(steps_.begin() + 1, steps_.end(),
                                  [seconds](const Step& step) { return step.seconds > seconds; });
  steps_.erase(steps_.begin(), later - 1);
}

void VideoInput::on_new_signal(unsigned index, const Signal& signal) {
  catch_up();
  pins_[index].signal = signal;
  pins_[index].is_high = signal.is_high_at(known_until_);
  changing_pins_ = (changing_pins_ & ~(1U << index)) | (signal.is_steady() ? 0 : 1U << index);
  add_step(known_until_);
}

void VideoInput::catch_up() {
  while (changing_pins_ != 0) {
    Cycle edge = never;
    for (const Pin& pin : pins_) {
      edge = std::min(edge, pin.signal.next_edge_after(known_until_));
    }
    changing_pins_ = edge == never ? 0 : changing_pins_;
    if (edge > timeline_.now()) {
      break;
    }
    for (Pin& pin : pins_) {
      pin.is_high = pin.signal.is_high_at(edge);
    }
    add_step(known_until_ = edge);
  }
  known_until_ = timeline_.now();
}

void VideoInput::add_step(Cycle cycle) {
  Step step{epoch_seconds_ + static_cast<double>(cycle - epoch_cycle_) * cycle_seconds_, 0};
  for (const Pin& pin : pins_) {
    step.volts += pin.is_high ? pin.volts : 0;
  }
  // One write to a port changes its pins one after another.
  if (steps_.back().seconds == step.seconds) {
    steps_.back() = step;
  } else {
    steps_.push_back(step);
  }
}

}  // namespace bigboard::devices
