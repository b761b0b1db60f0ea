#pragma once

#include <vector>

#include "sim/analysis/calls/unwinder.hpp"

namespace bigboard {

/// Keeps a backtrace for the first occurrence of each finding. A finding whose place is the running
/// instruction gets the present backtrace, whoever reports it.
class FindingLog {
 public:
  FindingLog(Simulation& simulation, const Unwinder& unwinder);
  FindingLog(const FindingLog&) = delete;
  FindingLog& operator=(const FindingLog&) = delete;

  /// Like Diagnostics::report(), for a finding whose place is the first frame of `backtrace`.
  template <typename Describe>
  [[gnu::cold, gnu::noinline]] void report(const FindingKind& kind, std::uint32_t subject,
                                           const Backtrace& backtrace, const Describe& describe) {
    given_ = &backtrace;
    diagnostics_.report_at(backtrace.empty() ? std::nullopt : std::optional(backtrace[0].pc & ~1U),
                           kind, subject, describe);
    given_ = nullptr;
  }

  /// Returns the backtrace of the finding at this index of Diagnostics::findings(). It may be
  /// empty.
  [[nodiscard]] Backtrace backtrace_of(std::size_t index) const;

  void serialize(Archive& archive) { archive(backtraces_); }

 private:
  Diagnostics& diagnostics_;
  std::vector<Backtrace> backtraces_;
  const Backtrace* given_ = nullptr;
};

}  // namespace bigboard
