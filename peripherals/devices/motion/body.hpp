#pragma once

#include <array>

#include "peripherals/devices/device.hpp"

namespace bigboard::devices {

using Vector3 = std::array<double, 3>;

/// The motion of an inertial sensor: as a user tilts it, as a file says, or as a carrier swings it.
/// Roll, pitch and yaw are right-handed turns about X, Y and Z. Yaw is applied first, and roll
/// last.
class Body {
 public:
  /// What a perfect sensor would measure along its own axes.
  struct Sensed {
    /// In g. At rest it is 1 on the axis that points up.
    Vector3 acceleration{};
    Vector3 degrees_per_second{};
  };

  /// A type with a Body must begin its settings with these. The first three are the angles.
  static std::vector<SettingSpec> settings();

  explicit Body(const DeviceSetup& setup);

  /// Starts a turn at the speed `turn_rate`. The angle adds to that of a motion file.
  void turn(unsigned axis, double degrees);
  /// In degrees, without the carrier's swing.
  [[nodiscard]] Vector3 angles() const { return pose().angles; }
  [[nodiscard]] Sensed sensed() const;

  void serialize(Archive& archive) { archive(turns_); }

 private:
  struct Turn {
    double start_seconds = 0;
    double from = 0;
    double to = 0;
  };
  struct Pose {
    Vector3 angles{};
    Vector3 rates{};
    Vector3 acceleration{};
  };

  [[nodiscard]] Swing progress_of(const Turn& turn) const;
  [[nodiscard]] Pose pose_from_file() const;
  [[nodiscard]] Pose pose() const;

  const Timeline& timeline_;
  const Device* carrier_;
  const std::shared_ptr<const std::vector<MotionSample>> motion_;
  const bool loops_;
  const double turn_rate_;
  std::array<Turn, 3> turns_;
};

}  // namespace bigboard::devices
