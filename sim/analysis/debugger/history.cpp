#include "sim/analysis/debugger/history.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "sim/cpu/mips/cpu.hpp"

namespace bigboard {

History::History(Simulation& simulation) : simulation_(simulation) {
  add_clock();
  simulation.timeline().sysclk_changed.listen([this] {
    if (!is_in_past()) {
      add_clock();
    }
  });
}

Cycle History::earliest() const { return snapshots_.empty() ? now() : snapshots_.front().cycle(); }
Cycle History::present() const { return present_ ? present_->cycle() : now(); }

void History::add_clock() {
  const Timeline& timeline = simulation_.timeline();
  clocks_.push_back({now(), timeline.time(), timeline.sysclk_hz()});
}

Cycle History::cycle_at(Time time) const {
  const Clock& clock = *std::prev(
      std::ranges::upper_bound(clocks_.begin() + 1, clocks_.end(), time, {}, &Clock::time));
  return clock.cycle + std::llround(to_seconds(std::max(time, clock.time) - clock.time) * clock.hz);
}

Time History::time_at(Cycle cycle) const {
  const Clock& clock = *std::prev(
      std::ranges::upper_bound(clocks_.begin() + 1, clocks_.end(), cycle, {}, &Clock::cycle));
  return clock.time +
         from_seconds(static_cast<double>(std::max(cycle, clock.cycle) - clock.cycle) / clock.hz);
}

void History::add_snapshot() {
  snapshots_.push_back(simulation_.save());
  while (snapshots_.size() > 1 && time_at(snapshots_[1].cycle()) + length <= time_at(now())) {
    snapshots_.pop_front();
  }
  while (clocks_.size() > 1 && clocks_[1].cycle <= earliest()) {
    clocks_.pop_front();
  }
}

/// Returns the next cycle at which a run must stop for the history's own work.
Cycle History::next_duty() const {
  if (!is_in_past()) {
    return snapshots_.empty() ? now() : snapshots_.back().cycle() + interval;
  }
  const std::size_t given = simulation_.input_log().size();
  return given < log_.size() ? log_[given].given_at : present();
}

void History::give_due_inputs() {
  while (is_in_past() && next_duty() <= now()) {
    const std::size_t given = simulation_.input_log().size();
    if (given == log_.size()) {
      leave_past();
      return;
    }
    is_giving_input_ = true;
    const bool is_in_step = simulation_.replay(std::span(log_).subspan(given, 1));
    is_giving_input_ = false;
    if (!is_in_step) {
      throw std::logic_error("the replay differs from the run: a model's state is not saved");
    }
  }
}

bool History::run_until(Cycle end) {
  give_due_inputs();
  do {
    if (!is_in_past() && next_duty() <= now() && now() < end) {
      add_snapshot();
    }
    // A pause can fall on the very cycle of a duty, and must not be lost there.
    const bool is_paused =
        !simulation_.run_until(std::min(end, next_duty())) || simulation_.was_paused();
    give_due_inputs();
    if (is_paused) {
      return false;
    }
  } while (now() < end);
  return true;
}

void History::finish_instruction() {
  const mips::State& state = simulation_.cpu()->state();
  while (!run_until(std::max(state.cycle, now()))) {
  }
}

const Snapshot& History::best_snapshot_for(Cycle target) const {
  if (present_ && present_->cycle() <= target) {
    return *present_;
  }
  const Snapshot& regular = *std::prev(std::ranges::upper_bound(
      snapshots_.begin() + 1, snapshots_.end(), target, {}, &Snapshot::cycle));
  return nearby_ && nearby_->cycle() <= target && nearby_->cycle() > regular.cycle() ? *nearby_
                                                                                     : regular;
}

Cycle History::snapshot_before(Cycle cycle) const {
  return cycle <= earliest() ? earliest() : best_snapshot_for(cycle - 1).cycle();
}

void History::restore(const Snapshot& snapshot) {
  if (!is_in_past()) {
    finish_instruction();
    present_ = simulation_.save();
    log_ = simulation_.input_log();
    simulation_.pass.is_replay = true;
  }
  simulation_.restore(snapshot);
}

bool History::approach(Cycle target, Cycle budget) {
  constexpr Cycle nearby_distance = 20'000;
  if (snapshots_.empty()) {
    return true;
  }
  if (const Snapshot& best = best_snapshot_for(target); target < now() || best.cycle() > now()) {
    restore(best);
  }
  const bool is_far = target > now() + 2 * nearby_distance;
  const Cycle stop = is_far ? target - nearby_distance : target;
  run_until(std::min(stop, now() + budget));
  if (is_far && now() >= stop) {
    nearby_ = simulation_.save();
    run_until(target);
  }
  return now() >= target;
}

void History::return_to_present() {
  if (is_in_past()) {
    simulation_.restore(*present_);
    leave_past();
  }
}

void History::leave_past() {
  present_.reset();
  log_.clear();
  simulation_.pass.is_replay = false;
}

void History::branch() {
  if (!is_in_past()) {
    return;
  }
  if (!simulation_.pass.has_branched) {
    const Snapshot here = simulation_.save();
    return_to_present();
    first_pass_ending();
    simulation_.restore(here);
  }
  leave_past();
  simulation_.pass.has_branched = true;
  nearby_.reset();
  while (snapshots_.back().cycle() > now()) {
    snapshots_.pop_back();
  }
  while (clocks_.size() > 1 && clocks_.back().cycle > now()) {
    clocks_.pop_back();
  }
  branched(now());
}

}  // namespace bigboard
