#include "peripherals/core/timeline.hpp"

#include <algorithm>
#include <vector>

namespace bigboard {
namespace {

__extension__ using Wide = __int128;
constexpr Wide picoseconds_per_second = Time::period::den;

}  // namespace

void Timeline::insert(Alarm& alarm, const auto& rings_earlier) {
  Alarm** link = &first_;
  while (*link != nullptr && rings_earlier(**link)) {
    link = &(*link)->next_;
  }
  alarm.next_ = *link;
  *link = &alarm;
  request_stop_at(alarm.due_);
}

Alarm::Alarm(Timeline& timeline, std::function<void()> action)
    : timeline_(timeline), action_(std::move(action)) {}

[[gnu::flatten]] void Alarm::set(Cycle due) {
  cancel();
  if (due != never) {
    due_ = std::max(due, timeline_.now());
    order_ = ++timeline_.alarms_set_;
    timeline_.insert(*this, [this](const Alarm& other) { return other.due_ <= due_; });
  }
}

void Alarm::set(Time due) {
  set(timeline_.cycle_at(due));
  due_time_ = due;
}

void Alarm::cancel() {
  if (is_set()) {
    timeline_.remove(*this);
    due_ = never;
  }
  due_time_.reset();
}

void Alarm::serialize(Archive& archive) {
  if (archive.is_restoring()) {
    cancel();
  }
  archive(due_, due_time_, order_);
  if (archive.is_restoring() && is_set()) {
    timeline_.insert(*this, [this](const Alarm& other) {
      return std::pair(other.due_, other.order_) < std::pair(due_, order_);
    });
  }
}

void Timeline::serialize(Archive& archive) {
  archive(now_, sysclk_hz_, epoch_cycle_, epoch_time_);
  request_attention();
}

// The deadline is not moved. One that is too early only costs the engine an extra catch_up().
void Timeline::remove(Alarm& alarm) {
  Alarm** link = &first_;
  while (*link != &alarm) {
    link = &(*link)->next_;
  }
  *link = alarm.next_;
}

void Timeline::ring_until(Cycle cycle) {
  while (next_alarm() <= cycle) {
    ring_first();
  }
}

bool Timeline::catch_up(Cycle cycle) {
  // All alarms of the present cycle ring before a turn ends, so ending a turn never changes the
  // order of events.
  while (next_alarm() <= (turn_is_over_ ? now_ : cycle)) {
    ring_first();
  }
  if (turn_is_over_) {
    return false;
  }
  now_ = cycle;
  deadline_ = next_alarm();
  return true;
}

void Timeline::end_turn() {
  turn_is_over_ = true;
  request_attention();
}

void Timeline::set_sysclk_hz(std::uint32_t hz) {
  if (hz == sysclk_hz_) {
    return;
  }
  epoch_time_ = time();
  epoch_cycle_ = now_;
  sysclk_hz_ = hz;

  std::vector<Alarm*> timed;
  for (Alarm* alarm = first_; alarm != nullptr; alarm = alarm->next_) {
    if (alarm->due_time_) {
      timed.push_back(alarm);
    }
  }
  for (Alarm* alarm : timed) {
    alarm->set(*alarm->due_time_);
  }
  sysclk_changed();
}

Time Timeline::time_at(Cycle cycle) const {
  const Wide elapsed = static_cast<Wide>(cycle) - epoch_cycle_;
  return epoch_time_ + Time(static_cast<Time::rep>(elapsed * picoseconds_per_second / sysclk_hz_));
}

Cycle Timeline::cycle_at(Time time) const {
  return epoch_cycle_ + cycles_in(std::max(time, epoch_time_) - epoch_time_);
}

Cycle Timeline::cycles_in(Time duration) const {
  const Wide scaled = static_cast<Wide>(duration.count()) * sysclk_hz_;
  return static_cast<Cycle>((scaled + picoseconds_per_second - 1) / picoseconds_per_second);
}

}  // namespace bigboard
