#include "peripherals/core/scheduler.hpp"

#include <algorithm>
#include <sysc/kernel/sc_spawn.h>
#include <tlm>
#include <utility>

#include "peripherals/core/kernel.hpp"

namespace bigboard {
namespace {

/// The stack is large because the models, the probes and all listeners to their hooks run on it.
constexpr int engine_stack_size = 4 << 20;

bool contains_process(const std::vector<sc_core::sc_object*>& objects) {
  return std::ranges::any_of(objects, [](sc_core::sc_object* object) {
    return sc_core::sc_process_handle(object).valid() ||
           contains_process(object->get_child_objects());
  });
}

Time next_quantum() {
  const sc_core::sc_time chosen = tlm::tlm_global_quantum::instance().get();
  const Time quantum =
      chosen != sc_core::SC_ZERO_TIME ? from_kernel_time(chosen) : std::chrono::microseconds(1);
  return (from_kernel_time(sc_core::sc_time_stamp()) / quantum + 1) * quantum;
}

}  // namespace

Scheduler::Scheduler(const sc_core::sc_module_name& name, Timeline& timeline)
    : sc_module(name), timeline_(timeline) {}

void Scheduler::start_of_simulation() {
  if (!controls_kernel_) {
    start_thread();
  }
}

bool Scheduler::run() {
  pausing_ = was_paused_ = false;
  if (!has_thread_ && !std::exchange(controls_kernel_, true)) {
    sc_core::sc_start(sc_core::SC_ZERO_TIME);
    if (contains_process(sc_core::sc_get_top_level_objects())) {
      start_thread();
    }
  }
  if (!has_thread_) {
    timeline_.begin_turn();
    engine();
  } else if (sc_core::sc_get_status() != sc_core::SC_STOPPED) {
    controls_kernel_ = true;
    resumed_.notify(sc_core::SC_ZERO_TIME);
    sc_core::sc_start();
  }
  const bool reached_end = !end_of_run_.is_set();
  end_of_run_.cancel();
  if (failure_) {
    std::rethrow_exception(std::exchange(failure_, nullptr));
  }
  return reached_end;
}

void Scheduler::pause() {
  was_paused_ = true;
  end_turn();
}

void Scheduler::end_turn() {
  pausing_ = true;
  timeline_.end_turn();
}

void Scheduler::start_thread() {
  has_thread_ = true;
  sc_core::sc_spawn_options options;
  options.set_stack_size(engine_stack_size);
  sc_core::sc_spawn([this] { run_thread(); }, "bigboard_engine", &options);
}

void Scheduler::run_thread() {
  for (;;) {
    synchronize();
    timeline_.begin_turn();
    try {
      if (!pausing_) {
        engine();
      }
    } catch (const sc_core::sc_unwind_exception&) {
      throw;
    } catch (...) {
      if (!controls_kernel_) {
        throw;
      }
      failure_ = std::current_exception();
    }
    return_to_caller();
  }
}

void Scheduler::return_to_caller() {
  synchronize();
  if (controls_kernel_) {
    sc_core::sc_pause();
    wait(resumed_);
  }
  pausing_ = false;
}

sc_core::sc_time Scheduler::lead() const {
  const sc_core::sc_time present = to_kernel_time(timeline_.time());
  return present - std::min(present, sc_core::sc_time_stamp());
}

void Scheduler::synchronize() {
  if (const sc_core::sc_time ahead = lead(); ahead != sc_core::SC_ZERO_TIME) {
    wait(ahead);
  }
  while (sc_core::sc_pending_activity_at_current_time()) {
    wait(sc_core::SC_ZERO_TIME);
  }
  Time next = controls_kernel_ ? Time::max() : next_quantum();
  if (sc_core::sc_pending_activity_at_future_time()) {
    next = std::min(
        next, from_kernel_time(sc_core::sc_time_stamp() + sc_core::sc_time_to_pending_activity()));
  }
  if (next != Time::max()) {
    kernel_activity_.set(next);
  } else {
    kernel_activity_.cancel();
  }
}

void Scheduler::stall_until(const bool& done) {
  while (!done) {
    // A target that never answers must not keep the run from ending.
    if (pausing_) {
      return_to_caller();
      timeline_.begin_turn();
      synchronize();
    } else {
      timeline_.advance_to(timeline_.next_alarm());
    }
  }
}

}  // namespace bigboard
