#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>

#include "peripherals/core/archive.hpp"
#include "peripherals/core/hook.hpp"
#include "peripherals/core/time.hpp"

namespace bigboard {

class Timeline;

/// An action that is scheduled for an absolute cycle or time. The alarm "rings" when the action
/// runs. Alarms that are due at the same cycle ring in the order in which they were set. An alarm
/// that is set in the past rings at the present cycle.
class Alarm {
 public:
  Alarm(Timeline& timeline, std::function<void()> action);
  ~Alarm() { cancel(); }
  Alarm(const Alarm&) = delete;
  Alarm& operator=(const Alarm&) = delete;

  /// Replaces any earlier setting. Setting the alarm to `never` cancels it.
  void set(Cycle due);
  /// Rings at the first cycle at or after `due`, even if SYSCLK changes meanwhile.
  void set(Time due);
  void cancel();

  [[nodiscard]] bool is_set() const { return due_ != never; }
  [[nodiscard]] Cycle due() const { return due_; }

  void serialize(Archive& archive);

 private:
  friend class Timeline;
  Timeline& timeline_;
  std::function<void()> action_;
  Cycle due_ = never;
  std::optional<Time> due_time_;
  /// Says which of the alarms of one cycle was set first.
  std::uint64_t order_ = 0;
  Alarm* next_ = nullptr;
};

/// The board's present cycle, and the alarms that are due after it.
///
/// The engine runs ahead with its own cycle count, up to deadline(), and advances the timeline to
/// that count before each bus access. So in a model, now() is always the exact cycle of the access,
/// and every earlier alarm has already rung.
class Timeline {
 public:
  [[nodiscard]] Cycle now() const { return now_; }
  [[nodiscard]] Time time() const { return time_at(now_); }

  /// The engine must call catch_up() before it starts an instruction at or after this cycle.
  [[nodiscard]] const Cycle& deadline() const { return deadline_; }
  /// When the next alarm is due, which can be later than the deadline.
  [[nodiscard]] Cycle next_alarm() const { return first_ != nullptr ? first_->due_ : never; }
  /// Whether an alarm's action is running.
  [[nodiscard]] bool is_ringing() const { return is_ringing_; }
  /// Makes the engine stop at the next instruction boundary and check its inputs.
  void request_attention() { deadline_ = 0; }

  /// Makes the engine stop at this cycle at the latest.
  void request_stop_at(Cycle cycle) { deadline_ = std::min(deadline_, cycle); }

  /// Like advance_to(), for a cycle that is known to be before the deadline.
  void skip_to(Cycle cycle) { now_ = cycle; }
  /// Rings the alarms due up to and including `cycle`, which becomes the present.
  void advance_to(Cycle cycle) {
    if (cycle >= deadline_) {
      ring_until(cycle);
    }
    now_ = cycle;
  }

  /// Like advance_to(), but for use between instructions. It also clears a request for attention.
  /// Returns false if the engine must return to its caller, and may then stop before `cycle`.
  [[nodiscard]] bool catch_up(Cycle cycle);

  /// Like catch_up(), but it returns false as soon as attention is requested, and leaves that
  /// request and the remaining alarms to catch_up().
  [[nodiscard]] bool catch_up_quietly(Cycle cycle) {
    while (deadline_ != 0 && next_alarm() <= cycle) {
      ring_first();
    }
    if (deadline_ == 0) {
      return false;
    }
    now_ = cycle;
    deadline_ = next_alarm();
    return true;
  }

  /// Makes the engine return at the next instruction boundary. One call of the engine is a "turn".
  void end_turn();
  void begin_turn() { turn_is_over_ = false; }

  [[nodiscard]] std::uint32_t sysclk_hz() const { return sysclk_hz_; }
  void set_sysclk_hz(std::uint32_t hz);
  Hook<> sysclk_changed;

  /// Both conversions use the present SYSCLK, so they are exact only for the time since it last
  /// changed.
  [[nodiscard]] Time time_at(Cycle cycle) const;
  [[nodiscard]] Cycle cycle_at(Time time) const;
  /// Converts `duration` to cycles of the present SYSCLK, rounded up.
  [[nodiscard]] Cycle cycles_in(Time duration) const;

  /// Each alarm is saved by its owner.
  void serialize(Archive& archive);

 private:
  friend class Alarm;
  void insert(Alarm& alarm, const auto& rings_earlier);
  void remove(Alarm& alarm);
  void ring_first() {
    Alarm& alarm = *first_;
    first_ = alarm.next_;
    now_ = std::exchange(alarm.due_, never);
    alarm.due_time_.reset();
    is_ringing_ = true;
    alarm.action_();
    is_ringing_ = false;
  }
  void ring_until(Cycle cycle);

  Cycle now_ = 0;
  Cycle deadline_ = never;
  /// The alarms, sorted by due cycle. A list is faster than a heap here, because only a few alarms
  /// are set and most are due soon.
  Alarm* first_ = nullptr;
  std::uint64_t alarms_set_ = 0;
  bool is_ringing_ = false;
  bool turn_is_over_ = false;

  std::uint32_t sysclk_hz_ = 40'000'000;
  Cycle epoch_cycle_ = 0;
  Time epoch_time_{};
};

}  // namespace bigboard
