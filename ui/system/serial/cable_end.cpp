#include "ui/system/serial/cable_end.hpp"

#include <algorithm>
#include <utility>

namespace bigboard::serial {
namespace {

using namespace std::chrono_literals;

/// A program may write before the firmware is ready to read. Its input is held until this time.
constexpr Time firmware_start_up_time = 500ms;
/// A break this long always resets the board, so a longer one is not extended any further.
constexpr std::chrono::milliseconds max_break_length = 250ms;
/// This is more than the line can carry between two calls of apply_queued().
constexpr std::size_t max_backlog = 16'384;

Time character_time_at(std::optional<unsigned> baud) {
  constexpr unsigned slowest_usual_baud = 9600;
  constexpr unsigned bits_with_margin = 12;
  return Time(1s) * bits_with_margin / baud.value_or(slowest_usual_baud);
}

}  // namespace

CableEnd::CableEnd(Simulation& simulation, std::size_t part, ReadClock read_clock)
    : simulation_(simulation),
      read_clock_(std::move(read_clock)),
      part_(part),
      cable_(simulation.wiring().parts.at(part)),
      character_time_(character_time_at(std::nullopt)) {
  simulation.serial_sent_by(part).listen(
      [this](std::uint8_t) { busy_until_ = simulation_.timeline().time() + character_time_; });
}

void CableEnd::send(std::string_view bytes) {
  queue_.insert(queue_.end(), bytes.begin(), bytes.end());
}

void CableEnd::set_baud(std::optional<unsigned> baud) {
  queue_.emplace_back([this, baud] {
    // A program can ask for any rate, and the cable comes as near as it can.
    const devices::SettingSpec& range = cable_.spec("baud");
    const std::optional<double> wanted =
        baud ? std::clamp<double>(*baud, range.least, range.most) : cable_.setting("baud").number;
    simulation_.apply(input::adjust(simulation_.wiring(), cable_.long_name_of("baud"), wanted));
    character_time_ = character_time_at(baud);
  });
}

void CableEnd::hold_low(bool low) {
  simulation_.apply(input::press(simulation_.wiring(), cable_.long_name_of("break"), low));
}

void CableEnd::set_break(bool active) {
  if (active == break_began_.has_value()) {
    return;
  }
  if (active) {
    break_began_ = read_clock_();
    queue_.emplace_back([this] {
      hold_low(true);
      low_since_ = simulation_.timeline().time();
    });
    return;
  }
  const Time length = std::min<Clock::duration>(read_clock_() - *break_began_, max_break_length);
  break_began_.reset();
  queue_.emplace_back([this, length] { busy_until_ = *low_since_ + length; });
  queue_.emplace_back([this] {
    hold_low(false);
    low_since_.reset();
  });
}

bool CableEnd::is_backed_up() const {
  return queue_.size() + simulation_.bytes_waiting(part_) > max_backlog;
}

void CableEnd::apply_queued() {
  const Time now = simulation_.timeline().time();
  while (!queue_.empty()) {
    if (std::holds_alternative<char>(queue_.front())) {
      if (now < firmware_start_up_time) {
        return;
      }
      simulation_.apply(input::Send{take_bytes(), part_});
    } else if (now < busy_until_ || (simulation_.bytes_waiting(part_) != 0 && !low_since_)) {
      return;
    } else {
      std::get<Change>(queue_.front())();
      queue_.pop_front();
    }
  }
}

std::string CableEnd::take_bytes() {
  std::string bytes;
  for (; !queue_.empty() && std::holds_alternative<char>(queue_.front()); queue_.pop_front()) {
    bytes += std::get<char>(queue_.front());
  }
  return bytes;
}

}  // namespace bigboard::serial
