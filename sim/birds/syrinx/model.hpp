#pragma once

#include <array>
#include <span>
#include <vector>

#include "sim/birds/syrinx/throat.hpp"
#include "sim/birds/syrinx/valve.hpp"
#include "sim/birds/syrinx/waveguide.hpp"

namespace bigboard::syrinx {

/// What the bird controls.
struct Controls {
  /// The pressure in the air sac, in Pa.
  double pressure = 0;
  /// The left membrane's tension, in N/m.
  double tension = 0;
  /// The right membrane's tension divided by the left one's.
  double right_tension_ratio = 1;
  Throat throat{};

  bool operator==(const Controls&) const = default;
};

/// The model is finite and stable from zero up to these values. Larger values are clamped.
inline constexpr Controls highest_controls{20'000, 2'000, 100, highest_throat};

/// Returns the controls that lie `share` of the way from `from` to `to`.
Controls between(const Controls& from, const Controls& to, double share);

/// A bird's valves, bronchi, trachea, throat and open beak. It allocates memory only when it is
/// constructed or copied, so it can run in a sound device's callback.
class Model {
 public:
  /// The pressure at the beak, in Pa, that a sample of 1 stands for: about what 3 kPa of
  /// blowing gives.
  static constexpr double full_scale_pressure = 3'000;

  explicit Model(const Bird& bird);

  /// Fills `samples`, at `sample_rate`, while the controls move linearly from their last values to
  /// `target`. With no samples they jump to `target`. Samples may exceed full scale.
  void render(const Controls& target, std::span<float> samples);
  /// Brings the membranes and the air to rest, and sets the controls to 0.
  void reset();

  [[nodiscard]] const Valve& valve(std::size_t side) const {
    return branches_[side % moving_branches_].valve;
  }

 private:
  struct Branch {
    Waveguide lower_bronchus;
    Valve valve;
    Waveguide upper_bronchus;
    /// The weight of this branch's wave in the pressure at the junction of the tubes.
    double junction_share = 0;
    /// This branch's upward wave at the junction, in the present step.
    double rising = 0;
  };
  static constexpr std::size_t filter_taps = 64;

  /// The controls that change with each step.
  struct Drive {
    double pressure;
    std::array<double, 2> tensions;
  };

  double step(const Drive& drive);
  float next_sample(Drive& drive, const Drive& change_per_step);

  std::vector<Branch> branches_;
  /// Two identical sides move in the same way until their tensions differ. Until then, only the
  /// first is simulated.
  bool has_twin_sides_;
  std::size_t moving_branches_ = 0;
  Waveguide trachea_;
  double trachea_share_;
  OpenEnd beak_;
  ThroatFilter throat_;
  Controls controls_;
  /// How many samples have passed with no pressure and no audible sound.
  int quiet_samples_ = 0;

  /// The low-pass filter from steps to samples. Each step is stored twice in the history, so that
  /// the latest steps are always contiguous.
  std::array<float, filter_taps> filter_{};
  std::array<float, 2 * filter_taps> history_{};
  std::size_t oldest_ = 0;
};

}  // namespace bigboard::syrinx
