#include "ui/window/bench/live_microphone.hpp"

#include <algorithm>

#include "sim/base/io/error.hpp"

namespace bigboard::bench {

void LiveMicrophone::turn_off() {
  input_.reset();
  block_ = {};
}

void LiveMicrophone::update(const Wiring& wiring) {
  if (!is_on()) {
    return;
  }
  if (std::ranges::none_of(wiring.parts, [](const Part& part) { return part.type->hears; })) {
    turn_off();
    return;
  }
  record();
  // Each block is an entry in the log of inputs, so they should not be tiny.
  constexpr double shortest_block_seconds = 0.025;
  if (block_.samples.empty() || block_.samples.size() < block_.rate * shortest_block_seconds) {
    return;
  }
  const input::Hear hear{std::make_shared<devices::SoundSamples>(std::exchange(block_, {}))};
  runner_.post([hear](InstrumentedRun& run) {
    // An input in the past would start a new history. There the board hears what it heard before.
    if (run.debug().is_running() && !run.debug().is_travelling() &&
        !run.simulation().pass.is_replay) {
      run.simulation().apply(hear);
    }
  });
}

void LiveMicrophone::record() {
  try {
    const audio::SoundInput::Sound sound = input_->take();
    if (!sound.samples.empty()) {
      block_.rate = sound.rate;
      block_.samples.insert(block_.samples.end(), sound.samples.begin(), sound.samples.end());
    }
  } catch (const UserError&) {
    turn_off();
    throw;
  }
}

}  // namespace bigboard::bench
