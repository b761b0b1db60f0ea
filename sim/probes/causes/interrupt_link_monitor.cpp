#include "sim/probes/causes/interrupt_link_monitor.hpp"

#include <bit>
#include <fmt/format.h>

#include "sim/probes/causes/obstacles.hpp"

namespace bigboard::causes {
namespace {

// Each is only a note while the program still runs code that might add the missing link later.
constexpr FindingKind source_off{"interrupt-source-off", Severity::warning, "Start the source."};
constexpr FindingKind source_off_so_far{source_off.id, Severity::note, source_off.cure};
constexpr FindingKind not_enabled{"interrupt-not-enabled", Severity::warning,
                                  "Set the source's enable bit."};
constexpr FindingKind not_enabled_so_far{not_enabled.id, Severity::note, not_enabled.cure};

constexpr std::string_view unless_later = " Ignore this if the program does so later.";

pic32::Irq first_request_in(std::uint64_t requests) {
  return static_cast<pic32::Irq>(std::countr_zero(requests));
}

/// Returns a text such as "T2IE" or "CNAIE or CNBIE".
std::string enable_bits_of(std::uint64_t requests) {
  std::vector<std::string> names;
  for (; requests != 0; requests &= requests - 1) {
    names.emplace_back(pic32::info_of(first_request_in(requests)).flag).back() = 'E';
  }
  return fmt::format("{}", fmt::join(names, " or "));
}

}  // namespace

InterruptLinkMonitor::InterruptLinkMonitor(Context& context)
    : context_(context), periodic_check_(context.timeline, check_interval, [this] { check(); }) {
  context.on_reset([this] { since_.fill(context_.timeline.time()); });
}

void InterruptLinkMonitor::check() {
  if (context_.simulation.cpu() == nullptr || context_.probes.firmware_crashed()) {
    return;
  }
  const Time now = context_.timeline.time();
  for (unsigned vector = 0; vector < pic32::vector_count; ++vector) {
    if ((judged_ >> vector & 1U) != 0 || context_.probes.timing().handler_address(vector)) {
      continue;
    }
    const bool is_overdue = now - since_[vector] > longest_set_up;
    const bool is_enabled = (context_.chip.interrupts.enables() & pic32::requests_of[vector]) != 0;
    if (!(is_enabled ? check_source(vector, is_overdue) : check_enable_bit(vector, is_overdue))) {
      since_[vector] = now;
    }
  }
}

bool InterruptLinkMonitor::deserves_finding(unsigned vector) {
  judged_ |= std::uint64_t{1} << vector;
  return context_.probes.vectors().has_handler(vector);
}

bool InterruptLinkMonitor::check_source(unsigned vector, bool is_overdue) {
  const pic32::InterruptController& controller = context_.chip.interrupts;
  const std::uint64_t enabled = controller.enables() & pic32::requests_of[vector];
  if ((controller.flags() & enabled) != 0) {
    return false;
  }
  for (std::uint64_t rest = enabled; rest != 0; rest &= rest - 1) {
    if (!obstacle_to_flag(context_, first_request_in(rest))) {
      return false;
    }
  }
  const bool is_final = context_.program_is_finished(pic32::requests_of[vector]);
  if ((is_final || is_overdue) && deserves_finding(vector)) {
    const pic32::Irq irq = first_request_in(enabled);
    const FindingKind& kind = is_final ? source_off : source_off_so_far;
    context_.log.report(kind, vector, context_.probes.vectors().enabled_at(irq), [&] {
      const Obstacle obstacle = obstacle_to_flag(context_, irq).value();
      return Diagnosis{
          fmt::format("{} is enabled and has a handler, but {}: {}", pic32::info_of(irq).source,
                      is_final ? "can never interrupt" : "has not interrupted so far",
                      obstacle.reason),
          fmt::format("{}{}", obstacle.cure, is_final ? "" : unless_later)};
    });
  }
  return true;
}

bool InterruptLinkMonitor::check_enable_bit(unsigned vector, bool is_overdue) {
  const pic32::InterruptController& controller = context_.chip.interrupts;
  const VectorMonitor& vectors = context_.probes.vectors();
  const std::uint64_t requests = pic32::requests_of[vector];
  const bool has_priority = controller.priority(vector) != 0;
  const bool has_flag = (controller.flags() & requests) != 0;
  if ((vectors.ever_enabled() & requests) != 0 || (!has_priority && !has_flag)) {
    return false;
  }
  // A handler whose source has no priority either may just be left over from an earlier version.
  const bool is_final = context_.program_is_finished();
  if ((is_final || (is_overdue && has_priority && has_flag)) && deserves_finding(vector)) {
    const FindingKind& kind = is_final && has_priority ? not_enabled : not_enabled_so_far;
    context_.log.report(kind, vector, {{vectors.handler_of(vector)}}, [&] {
      const std::string bits = enable_bits_of(requests);
      return Diagnosis{
          fmt::format("{} has a handler{}, but {} {}", pic32::vector_name(vector),
                      has_priority ? " and a priority" : " and its flag is set", bits,
                      is_final ? "was never set" : "has not been set so far"),
          fmt::format("Set {} in IEC{}{}.{}", bits, std::countr_zero(requests) / 32,
                      has_priority ? "" : ", and give the source its handler's priority",
                      is_final ? "" : unless_later)};
    });
  }
  return has_flag;
}

}  // namespace bigboard::causes
