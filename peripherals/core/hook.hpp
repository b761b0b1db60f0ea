#pragma once

#include <functional>
#include <utility>
#include <vector>

namespace bigboard {

/// A list of listeners, called at once and in the order added. A listener is never removed, so
/// what it captures must last as long as the hook can fire.
template <typename... Arguments>
class Hook {
 public:
  void listen(std::function<void(Arguments...)> listener) {
    listeners_.push_back(std::move(listener));
  }

  void operator()(Arguments... arguments) const {
    for (const auto& listener : listeners_) {
      listener(arguments...);
    }
  }

  [[nodiscard]] bool has_listeners() const { return !listeners_.empty(); }

 private:
  std::vector<std::function<void(Arguments...)>> listeners_;
};

}  // namespace bigboard
