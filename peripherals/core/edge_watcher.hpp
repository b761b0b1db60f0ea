#pragma once

#include <functional>

#include "peripherals/core/net.hpp"
#include "peripherals/core/timeline.hpp"

namespace bigboard {

/// Calls a function at each edge of a net, also at the edges inside a word. It costs nothing while
/// it is disabled.
class EdgeWatcher {
 public:
  /// What an undriven net counts as.
  enum class Floats { low, high };

  /// It starts disabled.
  EdgeWatcher(Timeline& timeline, Net& net, std::function<void(bool high)> on_edge,
              Floats floats = Floats::low);

  /// Enabling reports no edge: the level at that moment is the starting point.
  void enable(bool enabled);
  [[nodiscard]] bool is_high() const;

  void serialize(Archive& archive) { archive(next_edge_, enabled_, was_high_); }

 private:
  [[gnu::noinline]] void check_level();

  Timeline& timeline_;
  Net& net_;
  std::function<void(bool)> on_edge_;
  Floats floats_;
  Alarm next_edge_{timeline_, [this] { check_level(); }};
  bool enabled_ = false;
  bool was_high_ = false;
};

}  // namespace bigboard
