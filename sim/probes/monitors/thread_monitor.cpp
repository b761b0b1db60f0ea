#include "sim/probes/monitors/thread_monitor.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

#include "sim/base/io/text.hpp"
#include "sim/cpu/mips/cpu.hpp"

namespace bigboard {
namespace {

using namespace std::chrono_literals;

constexpr FindingKind never_yields{
    "thread-never-yields", Severity::warning,
    "Put a yield (PT_YIELD, PT_YIELD_UNTIL or PT_YIELD_TIME_msec) in each thread's endless loop."};
constexpr FindingKind main_returned{
    "main-returned", Severity::warning,
    "End main with an endless loop that schedules the threads, and never leave that loop."};

constexpr Time thread_check_interval = 200ms;
/// The most bytes of start-up code that follow its call of `main`.
constexpr std::uint32_t longest_exit = 128;

}  // namespace

ThreadMonitor::ThreadMonitor(Simulation& simulation, Unwinder& unwinder, FindingLog& log,
                             std::function<bool()> is_explained)
    : simulation_(simulation),
      unwinder_(unwinder),
      log_(log),
      is_explained_(std::move(is_explained)),
      main_(simulation.image().symbols.address_of("main")),
      periodic_check_(simulation.timeline(), thread_check_interval, [this] { check(); }) {
  unwinder.resetting.listen([this](ResetCause cause) {
    if (!has_reported_ && main_ && simulation_.cpu() != nullptr && cause == ResetCause::software) {
      look_for_return_of_main(backtrace_at_reset());
    }
    has_reported_ = false;
  });
}

// The backtrace is cached, because firmware can reset from one place 300,000 times a second.
const Backtrace& ThreadMonitor::backtrace_at_reset() {
  const mips::State& state = simulation_.cpu()->state();
  const std::array place{state.pc, state.gpr[mips::reg::sp], state.gpr[mips::reg::ra]};
  if (std::exchange(reset_place_, place) != place) {
    reset_backtrace_ = unwinder_.main_backtrace();
  }
  return reset_backtrace_;
}

bool ThreadMonitor::is_return_of_main(const Finding& finding) {
  return finding.kind == &main_returned;
}

bool ThreadMonitor::follows_main(std::uint32_t pc) const {
  const Code& code = unwinder_.code();
  for (std::uint32_t back = 4; back <= longest_exit; back += 4) {
    const auto call = code.at(pc - back);
    if (call && is_call(*call) && (code.target_of(*call).value_or(0) | 1U) == (*main_ | 1U)) {
      // After a call of exit(), which never returns, comes just the next function in flash.
      const Symbols& symbols = simulation_.image().symbols;
      const bool is_start_up = symbols.function_at(pc) == symbols.function_at(call->pc) ||
                               !code.reach_from(pc).may_leave;
      return is_start_up && code.reach_from(address_after(*call)).addresses.contains(pc);
    }
  }
  return false;
}

void ThreadMonitor::look_for_return_of_main(const Backtrace& frames) {
  if (main_ &&
      std::ranges::any_of(frames, [this](Frame frame) { return follows_main(frame.pc); })) {
    has_reported_ = true;
    log_.report(main_returned, 0, {{*main_}}, [] { return "main returned, so no thread runs"; });
  }
}

bool ThreadMonitor::is_scheduler(std::uint32_t call_site) {
  const auto [known, is_new] = schedulers_.try_emplace(call_site, false);
  const Code& code = unwinder_.code();
  if (const auto call = is_new ? code.at(call_site) : std::nullopt) {
    const Reach after = code.reach_from(address_after(*call));
    known->second =
        after.addresses.contains(call_site) && (after.calls.size() > 1 || !code.target_of(*call));
  }
  return known->second;
}

void ThreadMonitor::check() {
  if (has_reported_ || simulation_.core_link().halted || is_explained_()) {
    return;
  }
  const Backtrace frames = unwinder_.main_backtrace();
  look_for_return_of_main(frames);
  for (std::size_t caller = frames.size(); !has_reported_ && caller-- > 1;) {
    const std::uint32_t pc = frames[caller - 1].pc;
    if (!is_scheduler(frames[caller].pc) || unwinder_.code().reach_from(pc).may_leave) {
      continue;
    }
    has_reported_ = true;
    const Backtrace from_thread(frames.begin() + static_cast<long>(caller) - 1, frames.end());
    log_.report(never_yields, frames[caller].pc, from_thread, [&] {
      const auto name = simulation_.image().symbols.function_at(pc);
      return fmt::format(
          "{} is in a loop with no way out, so the loop that called it runs nothing else",
          name ? printable(*name) : "a function");
    });
  }
}

}  // namespace bigboard
