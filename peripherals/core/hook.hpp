#pragma once

#include <functional>
#include <utility>

namespace bigboard {

/// A list of listeners, called at once and in the order added. A listener is never removed, so
/// what it captures must last as long as the hook can fire.
template <typename... Arguments>
class Hook {
 public:
  // The list is one function, in which each listener first calls the earlier ones. That is faster
  // than a loop, and keeps the code that fires a hook short.
  template <typename Listener>
  void listen(Listener listener) {
    all_ = [earlier = std::move(all_), last = std::move(listener)](Arguments... arguments) mutable {
      if (earlier) {
        earlier(arguments...);
      }
      last(arguments...);
    };
  }

  void operator()(Arguments... arguments) const {
    if (all_) {
      all_(arguments...);
    }
  }

  [[nodiscard]] bool has_listeners() const { return static_cast<bool>(all_); }

 private:
  std::function<void(Arguments...)> all_;
};

}  // namespace bigboard
