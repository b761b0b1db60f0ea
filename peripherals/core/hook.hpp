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
    for (Link* link = first_.get(); link != nullptr; link = link->next.get()) {
      link->call(arguments...);
    }
  }

  [[nodiscard]] bool has_listeners() const { return first_ != nullptr; }

 private:
  // Unlike std::function, this passes the arguments in registers, which makes a call much cheaper.
  struct Link {
    virtual ~Link() = default;
    virtual void call(Arguments... arguments) = 0;

    std::unique_ptr<Link> next;
  };
  template <typename Listener>
  struct LinkTo final : Link {
    explicit LinkTo(Listener&& own) : listener(std::move(own)) {}
    void call(Arguments... arguments) override { listener(arguments...); }

    Listener listener;
  };

  std::unique_ptr<Link> first_;
};

}  // namespace bigboard
