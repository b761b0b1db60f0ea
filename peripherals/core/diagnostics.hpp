#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "peripherals/core/hook.hpp"
#include "peripherals/core/timeline.hpp"

namespace bigboard {

/// An error means that the firmware crashed.
enum class Severity { note, warning, error };

/// A kind of thing that can go wrong. Define one as a constant beside the code that detects it,
/// and list its id in finding_ids.hpp.
struct FindingKind {
  constexpr FindingKind(std::string_view name, Severity how_bad, std::string_view usual_cure)
      : id(name), severity(how_bad), cure(usual_cure) {}

  std::string_view id;
  Severity severity;
  /// One sentence that says how the problem is usually fixed.
  std::string_view cure;
};

/// What went wrong in one case, with a cure that fits it better than the usual cure of its kind.
struct Diagnosis {
  std::string message;
  std::string cure;
};

struct Finding {
  const FindingKind* kind;
  /// Tells apart findings of one kind: a register's address, a vector, a pin.
  std::uint32_t subject;
  std::string message;
  std::string cure;
  std::uint64_t count;
  /// The cycle, time and place of the first occurrence.
  Cycle cycle;
  Time time;
  std::optional<std::uint32_t> pc;
};

/// Collects findings. A finding that repeats is stored once, with a count.
class Diagnostics {
 public:
  /// Up to this many findings of one kind are listed separately. Further ones are added to the
  /// count of the last, so that firmware cannot make the list grow without limit.
  static constexpr std::size_t most_per_kind = 32;

  explicit Diagnostics(const Timeline& timeline) : timeline_(timeline) {}

  /// `describe` returns the message or a Diagnosis, and is called only the first time. The finding
  /// gets the processor's present address as its place. Callers stay fast because it is not
  /// inlined.
  template <typename Describe>
  [[gnu::cold, gnu::noinline]] void report(const FindingKind& kind, std::uint32_t subject,
                                           const Describe& describe) {
    if (!count_repeat(kind, subject)) {
      add(kind, subject, describe(), locate ? locate() : std::nullopt);
    }
  }

  /// Like report(), but the caller gives the place, or `std::nullopt` if there is none.
  template <typename Describe>
  [[gnu::cold, gnu::noinline]] void report_at(std::optional<std::uint32_t> pc,
                                              const FindingKind& kind, std::uint32_t subject,
                                              const Describe& describe) {
    if (!count_repeat(kind, subject)) {
      add(kind, subject, describe(), pc);
    }
  }

  [[nodiscard]] const std::vector<Finding>& findings() const { return findings_; }

  void serialize(Archive& archive) { archive(findings_); }

  std::function<std::optional<std::uint32_t>()> locate;
  Hook<const Finding&> first_seen;

 private:
  bool count_repeat(const FindingKind& kind, std::uint32_t subject);
  void add(const FindingKind& kind, std::uint32_t subject, std::string message,
           std::optional<std::uint32_t> pc);
  void add(const FindingKind& kind, std::uint32_t subject, Diagnosis diagnosis,
           std::optional<std::uint32_t> pc);

  const Timeline& timeline_;
  std::vector<Finding> findings_;
};

}  // namespace bigboard
