#include "ui/window/scope/activity.hpp"

namespace bigboard::scope {

std::optional<Range> latest_activity(const SignalTrace& trace, Range seconds) {
  constexpr double stride = 0.02;
  const double swing = trace.extent(seconds).size();
  for (double end = seconds.high; swing > 0 && end > seconds.low; end -= stride) {
    if (trace.extent({end - stride, end}).size() > 0.7 * swing) {
      return Range{std::max(end - 2 * stride, seconds.low), end};
    }
  }
  return swing > 0 ? std::optional(seconds) : std::nullopt;
}

std::optional<Range> last_sound(const SignalTrace& trace, Range seconds) {
  constexpr double stride = 1e-3;
  constexpr int fewest_strides = 4;
  const double faintest = 0.005 * trace.extent(seconds).size();
  Range sound;
  int strides = 0;
  for (double end = seconds.high; end > seconds.low; end -= stride) {
    const Range part{std::max(end - stride, seconds.low), end};
    if (trace.extent(part).size() > faintest) {
      sound.include(part);
      ++strides;
    } else if (strides != 0 && sound.low - part.low >= silence_seconds) {
      if (strides >= fewest_strides) {
        break;
      }
      sound = {};
      strides = 0;
    }
  }
  return strides >= fewest_strides ? std::optional(sound) : std::nullopt;
}

}  // namespace bigboard::scope
