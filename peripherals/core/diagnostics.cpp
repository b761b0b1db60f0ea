#include "peripherals/core/diagnostics.hpp"

namespace bigboard {

bool Diagnostics::count_repeat(const FindingKind& kind, std::uint32_t subject) {
  std::size_t of_this_kind = 0;
  for (Finding& finding : findings_) {
    if (finding.kind == &kind && (finding.subject == subject || ++of_this_kind == most_per_kind)) {
      ++finding.count;
      return true;
    }
  }
  return false;
}

void Diagnostics::add(const FindingKind& kind, std::uint32_t subject, std::string message,
                      std::optional<std::uint32_t> pc) {
  findings_.push_back(
      {&kind, subject, std::move(message), 1, timeline_.now(), timeline_.time(), pc});
  first_seen(findings_.back());
}

}  // namespace bigboard
