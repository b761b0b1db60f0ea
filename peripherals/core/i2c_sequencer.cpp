#include "peripherals/core/i2c_sequencer.hpp"

#include <utility>

namespace bigboard {

I2cSequencer::I2cSequencer(Timeline& timeline, I2cDecoder& bus, Owner owner)
    : timeline_(timeline), bus_(bus), owner_(std::move(owner)) {
  bus.clock_rose.listen([this] {
    if (std::exchange(awaits_clock_, false)) {
      origin_ = timeline_.now();
      origin_step_ = step_;
      on_clock_high();
    }
  });
}

void I2cSequencer::begin(Action action, std::uint8_t data) {
  action_ = action;
  outgoing_ = action == Action::send ? data << 1U | 1U : (action == Action::receive ? 0xFF : data);
  samples_ = step_ = origin_step_ = 0;
  origin_ = timeline_.now();
  take_step();
}

void I2cSequencer::cancel() {
  next_step_.cancel();
  awaits_clock_ = false;
}

void I2cSequencer::release() {
  cancel();
  owner_.pull_sda(false);
  owner_.pull_scl(false);
}

void I2cSequencer::take_step() {
  switch (action_) {
  case Action::start: step_start(); break;
  case Action::restart:
  case Action::stop: step_restart_or_stop(); break;
  default: step_bits();
  }
}

void I2cSequencer::step_start() {
  if (step_ == 0 && !(bus_.scl_is_high() && bus_.sda_is_high())) {
    collide(bus_.scl_is_high() ? bus_.sda() : bus_.scl());
  } else if (step_ < 2) {
    owner_.pull_sda(step_ == 1);
    schedule_step();
  } else {
    owner_.pull_scl(true);
    owner_.on_done(action_, 0);
  }
}

void I2cSequencer::step_restart_or_stop() {
  const bool is_stop = action_ == Action::stop;
  if (step_ == 0) {
    owner_.pull_scl(true);
    owner_.pull_sda(is_stop);
    schedule_step();
  } else if (step_ == 1) {
    raise_clock();
  } else if (step_ == (is_stop ? 3 : 2) && !bus_.sda_is_high()) {
    collide(bus_.sda());
  } else if (step_ == 2) {
    owner_.pull_sda(!is_stop);
    schedule_step();
  } else {
    owner_.pull_scl(!is_stop);
    owner_.on_done(action_, 0);
  }
}

void I2cSequencer::step_bits() {
  if (step_ % 2 == 1) {
    raise_clock();
    return;
  }
  owner_.pull_scl(true);
  if (step_ == 2 * bit_count()) {
    owner_.pull_sda(false);
    owner_.on_done(action_, samples_);
    return;
  }
  owner_.pull_sda(!outgoing_bit());
  if (step_ == 16 && owner_.on_byte_sent) {
    owner_.on_byte_sent();
  }
  schedule_step();
}

void I2cSequencer::schedule_step() {
  next_step_.set(origin_ + owner_.cycles_of(++step_ - origin_step_));
}

void I2cSequencer::raise_clock() {
  owner_.pull_scl(false);
  awaits_clock_ = !bus_.scl_is_high();
  if (!awaits_clock_) {
    on_clock_high();
  }
}

void I2cSequencer::on_clock_high() {
  samples_ = samples_ << 1U | (bus_.sda_is_high() ? 1U : 0U);
  const bool is_own_bit = action_ == Action::acknowledge || (action_ == Action::send && step_ < 16);
  if (is_own_bit && outgoing_bit() && !bus_.sda_is_high()) {
    collide(bus_.sda());
  } else {
    schedule_step();
  }
}

void I2cSequencer::collide(const Net& line) {
  release();
  owner_.on_collision(action_, line);
}

unsigned I2cSequencer::bit_count() const {
  return action_ == Action::send ? 9 : (action_ == Action::receive ? 8 : 1);
}

bool I2cSequencer::outgoing_bit() const {
  return (outgoing_ >> (bit_count() - 1 - step_ / 2) & 1U) != 0;
}

}  // namespace bigboard
