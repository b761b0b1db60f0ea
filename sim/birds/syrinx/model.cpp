#include "sim/birds/syrinx/model.hpp"

#include <numeric>
#include <utility>

namespace bigboard::syrinx {
namespace {

/// After this long with no pressure and no sound, the model is at rest and costs nothing.
constexpr int samples_to_rest = sample_rate / 200;
constexpr float inaudible = 1e-9F;

/// The air sac's impedance, as a share of a bronchus's.
constexpr double sac_impedance = 1.0 / 6;
constexpr double sac_reflection = (sac_impedance - 1) / (sac_impedance + 1);

double first_resonance(const Bird& bird) {
  const double depth = (bird.sides.front().membrane_depth + bird.sides.back().membrane_depth) / 2;
  return speed_of_sound / (4 * (depth + bird.trachea.length));
}

/// A sinc in a Blackman window: flat to 12 kHz, and 70 dB down from 29 kHz.
void design_low_pass(std::span<float> taps) {
  constexpr double corner_hertz = 20'000;
  for (std::size_t i = 0; i < taps.size(); ++i) {
    const double from_middle = i - (taps.size() - 1) / 2.0;
    const double angle = 2 * std::numbers::pi * from_middle;
    const double window =
        0.42 + 0.5 * std::cos(angle / taps.size()) + 0.08 * std::cos(2 * angle / taps.size());
    taps[i] = window * std::sin(angle * corner_hertz * step_seconds) / from_middle;
  }
  const double sum = std::accumulate(taps.begin(), taps.end(), 0.0);
  for (float& tap : taps) {
    tap /= sum * Model::full_scale_pressure;
  }
}

/// Clamps `value` to the range from 0 to `highest`, and turns NaN into 0.
double within(double value, double highest) { return value > 0 ? std::min(value, highest) : 0; }

Controls within_limits(const Controls& controls) {
  const Controls& most = highest_controls;
  return {within(controls.pressure, most.pressure),
          within(controls.tension, most.tension),
          within(controls.right_tension_ratio, most.right_tension_ratio),
          {std::max(within(controls.throat.hertz, most.throat.hertz), lowest_throat.hertz),
           within(controls.throat.quality, most.throat.quality)}};
}

double right_tension_of(const Controls& controls) {
  return std::min(controls.tension * controls.right_tension_ratio, highest_controls.tension);
}

Throat throat_between(const Throat& from, const Throat& to, double share) {
  return {std::lerp(from.hertz, to.hertz, share), std::lerp(from.quality, to.quality, share)};
}

}  // namespace

Controls between(const Controls& from, const Controls& to, double share) {
  return {std::lerp(from.pressure, to.pressure, share), std::lerp(from.tension, to.tension, share),
          std::lerp(from.right_tension_ratio, to.right_tension_ratio, share),
          throat_between(from.throat, to.throat, share)};
}

Model::Model(const Bird& bird)
    : has_twin_sides_(bird.sides.size() == 2 && bird.sides.front() == bird.sides.back()),
      trachea_(bird.trachea, first_resonance(bird)),
      beak_(bird.trachea) {
  double admittance = 1 / impedance(bird.trachea);
  for (const Side& side : bird.sides) {
    admittance += 1 / impedance(side.bronchus);
  }
  trachea_share_ = 2 / (impedance(bird.trachea) * admittance);
  for (const Side& side : bird.sides) {
    const auto part = [&](double length) {
      return Waveguide({length, side.bronchus.radius}, first_resonance(bird));
    };
    branches_.push_back({part(side.bronchus.length - side.membrane_depth), Valve(side),
                         part(side.membrane_depth), 2 / (impedance(side.bronchus) * admittance)});
  }
  moving_branches_ = has_twin_sides_ ? 1 : branches_.size();
  design_low_pass(filter_);
}

void Model::render(const Controls& target, std::span<float> samples) {
  const Controls to = within_limits(target);
  const Controls from = within_limits(std::exchange(controls_, to));
  if (moving_branches_ < branches_.size() &&
      (from.right_tension_ratio != 1 || to.right_tension_ratio != 1)) {
    branches_.back() = branches_.front();
    moving_branches_ = branches_.size();
  }
  const bool blown = from.pressure > 0 || to.pressure > 0;
  const double steps = std::max<double>(1, samples.size() * steps_per_sample);
  Drive drive{from.pressure, {from.tension, right_tension_of(from)}};
  const Drive change{
      (to.pressure - from.pressure) / steps,
      {(to.tension - from.tension) / steps, (right_tension_of(to) - drive.tensions[1]) / steps}};
  const bool has_throat = from.throat.quality > 0 || to.throat.quality > 0;
  throat_ = has_throat ? throat_ : ThroatFilter();
  for (std::size_t i = 0; i < samples.size(); ++i) {
    float& sample = samples[i];
    if (!blown && quiet_samples_ == samples_to_rest) {
      sample = 0;
      continue;
    }
    sample = next_sample(drive, change);
    if (has_throat) {
      sample = static_cast<float>(throat_.filter(
          sample, throat_between(from.throat, to.throat, (i + 1.0) / samples.size())));
    }
    quiet_samples_ = blown || std::abs(sample) > inaudible ? 0 : quiet_samples_ + 1;
    if (quiet_samples_ == samples_to_rest) {
      reset();
      controls_ = to;
    }
  }
}

void Model::reset() {
  for (Branch& branch : branches_) {
    branch.valve.reset();
    branch.lower_bronchus.reset();
    branch.upper_bronchus.reset();
  }
  moving_branches_ = has_twin_sides_ ? 1 : branches_.size();
  trachea_.reset();
  beak_.reset();
  throat_ = {};
  history_.fill(0);
  controls_ = {};
  quiet_samples_ = samples_to_rest;
}

inline double Model::step(const Drive& drive) {
  const std::span<Branch> moving = std::span(branches_).first(moving_branches_);
  const double copies = moving.size() < branches_.size() ? 2 : 1;
  const double falling = trachea_.arriving();
  double junction = trachea_share_ * falling;
  for (std::size_t side = 0; side < moving.size(); ++side) {
    Branch& branch = moving[side];
    const double from_sac = (1 - sac_reflection) / 2 * drive.pressure +
                            sac_reflection * branch.lower_bronchus.arriving();
    const Waves leaving = branch.valve.step(
        {branch.lower_bronchus.carry_up(from_sac), branch.upper_bronchus.arriving()},
        drive.tensions[side]);
    branch.lower_bronchus.send_down(leaving.down);
    branch.rising = branch.upper_bronchus.carry_up(leaving.up);
    junction += copies * branch.junction_share * branch.rising;
  }
  for (Branch& branch : moving) {
    branch.upper_bronchus.send_down(junction - branch.rising);
  }
  const double at_beak = trachea_.carry_up(junction - falling);
  const double reflected = beak_.reflect(at_beak);
  trachea_.send_down(reflected);
  return at_beak + reflected;
}

inline float Model::next_sample(Drive& drive, const Drive& change_per_step) {
  for (int i = 0; i < steps_per_sample; ++i) {
    drive.pressure += change_per_step.pressure;
    drive.tensions[0] += change_per_step.tensions[0];
    drive.tensions[1] += change_per_step.tensions[1];
    history_[oldest_] = history_[oldest_ + filter_taps] = static_cast<float>(step(drive));
    oldest_ = (oldest_ + 1) % filter_taps;
  }
  // Four sums side by side, which the compiler can keep in one vector register.
  std::array<float, 4> sums{};
  for (std::size_t tap = 0; tap < filter_taps; tap += sums.size()) {
    for (std::size_t i = 0; i < sums.size(); ++i) {
      sums[i] += filter_[tap + i] * history_[oldest_ + tap + i];
    }
  }
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

}  // namespace bigboard::syrinx
