#pragma once

namespace bigboard::devices {

/// A device that acts in no time calls itself without end if a wiring joins its output to its own
/// input. This cuts such a chain of calls short.
class FeedbackGuard {
 public:
  template <typename Update>
  void run(const Update& update) {
    constexpr unsigned deepest = 4;
    if (depth_ < deepest) {
      ++depth_;
      update();
      --depth_;
    }
  }

 private:
  unsigned depth_ = 0;
};

}  // namespace bigboard::devices
