#include "peripherals/devices/motion/pwm_input.hpp"

#include <fmt/core.h>
#include <utility>

namespace bigboard::devices {
namespace {

constexpr FindingKind pwm_too_fast{"pwm-too-fast", Severity::warning,
                                   "Lengthen the timer's period. If your driver is faster, raise "
                                   "`fastest_pwm` in the wiring file."};

}  // namespace

SettingSpec PwmInput::fastest_pwm() {
  return {.key = "fastest_pwm",
          .kind = SettingSpec::Kind::hertz,
          .least = 100,
          .most = 1e7,
          .initial = 25e3};
}

PwmInput::PwmInput(const DeviceSetup& setup, const std::string& pin)
    : timeline_(setup.timeline),
      diagnostics_(setup.diagnostics),
      title_(setup.title),
      fastest_hz_(setup.number("fastest_pwm")),
      edges_(setup.timeline, setup.pin(pin), [this](bool high) { on_edge(high); }) {
  edges_.enable(true);
}

double PwmInput::take_share() {
  count_time(edges_.is_high());
  const Time length = timeline_.time() - std::exchange(taken_at_, timeline_.time());
  const Time high = std::exchange(high_time_, {});
  return length > Time::zero() ? to_seconds(high) / to_seconds(length) : duty();
}

double PwmInput::duty() const {
  if (timeline_.time() - rose_at_ < 2 * period_) {
    return duty_;
  }
  return edges_.is_high() ? 1 : 0;
}

void PwmInput::count_time(bool was_high) {
  const Time time = timeline_.time();
  high_time_ += was_high ? time - counted_until_ : Time::zero();
  counted_until_ = time;
}

void PwmInput::on_edge(bool high) {
  count_time(!high);
  if (!high) {
    fell_at_ = counted_until_;
  } else if (counted_until_ > rose_at_) {
    period_ = counted_until_ - rose_at_;
    duty_ = to_seconds(fell_at_ - rose_at_) / to_seconds(period_);
    rose_at_ = counted_until_;
    check_period();
  }
}

void PwmInput::check_period() {
  constexpr unsigned periods_to_report = 8;
  const double hz = 1 / to_seconds(period_);
  short_periods_ = hz > 1.01 * fastest_hz_ ? short_periods_ + 1 : 0;
  if (short_periods_ == periods_to_report) {
    diagnostics_.report_at(std::nullopt, pwm_too_fast, std::hash<std::string>()(title_), [&] {
      return fmt::format(
          "{} gets PWM at {:.3g} kHz, and its driver switches at up to {:.3g} kHz; it follows "
          "here, but a real driver would distort the duty",
          title_, hz / 1e3, fastest_hz_ / 1e3);
    });
  }
}

}  // namespace bigboard::devices
