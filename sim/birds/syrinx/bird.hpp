#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace bigboard::syrinx {

// All dimensions are in SI units.

struct Tube {
  double length = 0;
  double radius = 0;

  bool operator==(const Tube&) const = default;
};

/// A bronchus, from the air sac to the trachea, and the membrane near its top.
struct Side {
  Tube bronchus;
  double membrane_width = 0;
  double membrane_thickness = 100e-6;
  double membrane_density = 1000;
  /// The volume of the air space just below the membrane.
  double volume = 0;
  /// The damping coefficient kappa, per second.
  double damping = 300;
  /// How far the membrane lies below the top of the bronchus.
  double membrane_depth = 1e-3;
  /// Epsilon: the share of the force that drives the second mode.
  double second_mode_coupling = 0.5;

  bool operator==(const Side&) const = default;
  /// The tension, in N/m, that tunes the membrane's first mode to `hertz`.
  [[nodiscard]] double tension_for(double hertz) const;
};

struct Bird {
  std::string name;
  /// A bird has one or two sides.
  std::vector<Side> sides;
  Tube trachea;
};

/// The birds are named small, medium, large and raven.
const std::vector<Bird>& built_in_birds();

/// Returns null if there is none of that name.
const Bird* built_in_bird(std::string_view name);

/// Throws UserError, with the line number, for anything that is not a valid dimension of a bird.
Bird read_bird_file(const std::filesystem::path& path);

/// A built-in bird by name, or else the bird in that file.
Bird find_bird(const std::string& name_or_path);

}  // namespace bigboard::syrinx
