#include "ui/window/bench/clicks.hpp"

#include <fmt/core.h>
#include <utility>

namespace bigboard::bench {
namespace {

using namespace std::chrono_literals;

/// Long enough for a keypad scan every 30 ms to debounce it.
constexpr Time shortest_press = 120ms;
/// The course's programs take one message at a time, and lose one that follows too soon.
constexpr Time shortest_pause_between_messages = 30ms;

}  // namespace

void Clicks::press(const std::string& name, bool down) {
  const Input change = input::press(simulation_.wiring(), name, down);
  // In the past, the log does not yet hold that release.
  if (const auto release = clicks_[name].release; release && !simulation_.pass.is_replay) {
    simulation_.apply(input::Cancel{*release});
  }
  if (down) {
    simulation_.apply(change);
    clicks_[name] = {simulation_.timeline().time()};
  } else {
    const Time pressed = std::min(clicks_[name].pressed, simulation_.timeline().time());
    const std::size_t release = simulation_.schedule(pressed + shortest_press, change);
    clicks_[name] = {pressed, release};
  }
  forgotten_.erase(name);
}

void Clicks::press_serial_button(unsigned number, bool down) {
  const Input message =
      input::send(simulation_.wiring(), fmt::format("b{:02}{:d}\r", number, down));
  const Time now = simulation_.timeline().time();
  if (simulation_.pass.is_replay) {
    serial_pressed_ = {};
    serial_released_.reset();
  }
  // One press may wait for its turn. More would go on long after the user has stopped.
  if (down && serial_pressed_ <= now) {
    const Time pressed =
        serial_released_ ? std::max(now, *serial_released_ + shortest_pause_between_messages) : now;
    simulation_.schedule(pressed, message);
    serial_pressed_ = pressed;
    serial_is_down_ = true;
  } else if (!down && std::exchange(serial_is_down_, false)) {
    const Time released = std::max(now, serial_pressed_ + shortest_press);
    simulation_.schedule(released, message);
    serial_released_ = released;
  }
}

void Clicks::forget_future() {
  for (const auto& [name, click] : std::exchange(clicks_, {})) {
    forgotten_.insert(name);
  }
  serial_pressed_ = {};
  serial_released_.reset();
}

void Clicks::release_forgotten() {
  const Time now = simulation_.timeline().time();
  for (const std::string& name : std::exchange(forgotten_, {})) {
    clicks_[name] = {now};
    press(name, false);
  }
}

}  // namespace bigboard::bench
