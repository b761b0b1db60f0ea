#include "peripherals/core/kernel.hpp"

#include <stdexcept>

// The library refers to this entry point even though Bigboard has a main() of its own.
int sc_main(int /*argc*/, char* /*argv*/[]) { return 1; }

namespace bigboard {
namespace {

bool context_exists = false;

// The kernel's default resolution is the picosecond, as is Time's.
sc_core::sc_time to_kernel(Time time) { return sc_core::sc_time::from_value(time.count()); }
Time from_kernel(const sc_core::sc_time& time) { return Time(time.value()); }

}  // namespace

KernelContext::KernelContext() {
  if (context_exists) {
    throw std::logic_error("SystemC runs one board at a time in a process");
  }
  context_exists = true;
  // The kernel excuses an empty first sc_start() only in a process's first context.
  sc_core::sc_report_handler::set_actions(sc_core::SC_ID_NO_SC_START_ACTIVITY_,
                                          sc_core::SC_DO_NOTHING);
  context_ = std::make_unique<sc_core::sc_simcontext>();
  sc_core::sc_curr_simcontext = context_.get();
}

KernelContext::~KernelContext() {
  context_.reset();
  sc_core::sc_curr_simcontext = nullptr;
  context_exists = false;
}

Scheduler::Scheduler(const sc_core::sc_module_name& name, Timeline& timeline)
    : sc_module(name), timeline_(timeline) {
  SC_METHOD(grant_turn);
  sensitive << caught_up_;
  dont_initialize();
}

bool Scheduler::run() {
  pausing_ = false;
  caught_up_.notify(sc_core::SC_ZERO_TIME);
  sc_core::sc_start();
  const bool reached_end = !end_of_run_.is_set();
  end_of_run_.cancel();
  return reached_end;
}

void Scheduler::pause() {
  pausing_ = true;
  timeline_.end_turn();
}

void Scheduler::yield_turn() {
  caught_up_.notify(to_kernel(timeline_.time()) - sc_core::sc_time_stamp());
}

void Scheduler::grant_turn() {
  if (pausing_) {
    sc_core::sc_pause();
    return;
  }
  if (sc_core::sc_pending_activity_at_current_time()) {
    caught_up_.notify(sc_core::SC_ZERO_TIME);
    return;
  }
  if (sc_core::sc_pending_activity_at_future_time()) {
    kernel_activity_.set(
        from_kernel(sc_core::sc_time_stamp() + sc_core::sc_time_to_pending_activity()));
  }
  timeline_.begin_turn();
  turn_.notify();
}

}  // namespace bigboard
