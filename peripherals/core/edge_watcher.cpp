#include "peripherals/core/edge_watcher.hpp"

namespace bigboard {

EdgeWatcher::EdgeWatcher(Timeline& timeline, Net& net, std::function<void(bool)> on_edge,
                         Floats floats)
    : timeline_(timeline), net_(net), on_edge_(std::move(on_edge)), floats_(floats) {
  net.changed.listen([this] {
    if (enabled_) {
      check_level();
    }
  });
}

void EdgeWatcher::enable(bool enabled) {
  if (enabled != enabled_) {
    enabled_ = enabled;
    was_high_ = is_high();
    next_edge_.set(enabled ? net_.signal().next_edge_after(timeline_.now()) : never);
  }
}

bool EdgeWatcher::is_high() const {
  const Signal& signal = net_.signal();
  return signal.is_floating() ? floats_ == Floats::high : signal.is_high_at(timeline_.now());
}

[[gnu::flatten]] void EdgeWatcher::check_level() {
  if (!net_.signal().is_steady() || next_edge_.is_set()) {
    next_edge_.set(net_.signal().next_edge_after(timeline_.now()));
  }
  if (is_high() != was_high_) {
    was_high_ = !was_high_;
    on_edge_(was_high_);
  }
}

}  // namespace bigboard
