#pragma once

#include <functional>
#include <memory>
#include <utility>

namespace bigboard {

/// A list of listeners, called at once and in the order added. A listener is never removed, so
/// what it captures must last as long as the hook can fire.
template <typename... Arguments>
class Hook {
 public:
  template <typename Listener>
  void listen(Listener listener) {
    std::unique_ptr<Link>* end = &first_;
    while (*end) {
      end = &(*end)->next;
    }
    *end = std::make_unique<LinkTo<Listener>>(std::move(listener));
  }

  void operator()(Arguments... arguments) const {
    if (first_) {
      first_->call(arguments...);
    }
  }

  [[nodiscard]] bool has_listeners() const { return first_ != nullptr; }

 private:
  // Each listener ends with a jump to the next. That is much faster than a loop over functions.
  struct Link {
    virtual ~Link() = default;
    virtual void call(Arguments... arguments) = 0;

    std::unique_ptr<Link> next;
  };
  template <typename Listener>
  struct LinkTo final : Link {
    explicit LinkTo(Listener&& own) : listener(std::move(own)) {}
    void call(Arguments... arguments) override {
      listener(arguments...);
      if (this->next) {
        this->next->call(arguments...);
      }
    }

    Listener listener;
  };

  std::unique_ptr<Link> first_;
};

}  // namespace bigboard
