#include "peripherals/devices/motion/body.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "peripherals/devices/motion/settings.hpp"

namespace bigboard::devices {
namespace {

/// The coordinates of `vector` in a frame that is turned by `degrees` about one axis.
Vector3 in_turned_frame(Vector3 vector, unsigned axis, double degrees) {
  const double sine = std::sin(degrees * std::numbers::pi / 180);
  const double cosine = std::cos(degrees * std::numbers::pi / 180);
  double& first = vector[(axis + 1) % 3];
  double& second = vector[(axis + 2) % 3];
  const double turned_first = cosine * first + sine * second;
  second = cosine * second - sine * first;
  first = turned_first;
  return vector;
}

}  // namespace

std::vector<SettingSpec> Body::settings() {
  using enum SettingSpec::Kind;
  return {adjustable(quantity("roll", "deg", -180, 180, 0)),
          adjustable(quantity("pitch", "deg", -180, 180, 0)),
          adjustable(quantity("yaw", "deg", -180, 180, 0)),
          quantity("turn_rate", "deg/s", 1, 1e6, 180),
          {.key = "motion", .kind = motion},
          {.key = "loop", .kind = boolean, .initial = 0, .only_with = {"motion"}},
          {.key = "on", .kind = carrier}};
}

Body::Body(const DeviceSetup& setup)
    : timeline_(setup.timeline),
      carrier_(setup.carrier),
      motion_(setup.settings.at("motion").motion),
      loops_(setup.number("loop") != 0),
      turn_rate_(setup.number("turn_rate")) {
  unsigned axis = 0;
  for (const char* key : {"roll", "pitch", "yaw"}) {
    turns_[axis++] = {0, setup.number(key), setup.number(key)};
  }
}

void Body::turn(unsigned axis, double degrees) {
  turns_.at(axis) = {to_seconds(timeline_.time()), progress_of(turns_.at(axis)).degrees, degrees};
}

Swing Body::progress_of(const Turn& turn) const {
  const double reach = turn_rate_ * (to_seconds(timeline_.time()) - turn.start_seconds);
  const double distance = turn.to - turn.from;
  if (reach >= std::abs(distance)) {
    return {turn.to, 0};
  }
  return {turn.from + std::copysign(reach, distance), std::copysign(turn_rate_, distance)};
}

Body::Pose Body::pose_from_file() const {
  const std::vector<MotionSample>& rows = *motion_;
  double moment = to_seconds(timeline_.time());
  if (loops_ && rows.back().seconds > 0) {
    moment = std::fmod(moment, rows.back().seconds);
  }
  const auto after =
      std::upper_bound(rows.begin(), rows.end(), moment,
                       [](double time, const MotionSample& row) { return time < row.seconds; });
  if (after == rows.begin() || after == rows.end()) {
    const MotionSample& row = after == rows.begin() ? rows.front() : rows.back();
    return {.angles = row.angles, .acceleration = row.acceleration};
  }
  const MotionSample& before = *(after - 1);
  const double length = after->seconds - before.seconds;
  const double share = (moment - before.seconds) / length;
  Pose pose;
  for (unsigned axis = 0; axis < 3; ++axis) {
    pose.angles[axis] = std::lerp(before.angles[axis], after->angles[axis], share);
    pose.rates[axis] = (after->angles[axis] - before.angles[axis]) / length;
    pose.acceleration[axis] =
        std::lerp(before.acceleration[axis], after->acceleration[axis], share);
  }
  return pose;
}

Body::Pose Body::pose() const {
  Pose pose = motion_ ? pose_from_file() : Pose();
  for (unsigned axis = 0; axis < 3; ++axis) {
    const Swing turned = progress_of(turns_[axis]);
    pose.angles[axis] += turned.degrees;
    pose.rates[axis] += turned.degrees_per_second;
  }
  return pose;
}

// It goes from the room's frame to the sensor's, one turn at a time.
Body::Sensed Body::sensed() const {
  Sensed result{.acceleration = {0, 0, 1}};
  const auto pass = [&result](unsigned axis, Swing swing) {
    if (swing.degrees != 0) {
      result.acceleration = in_turned_frame(result.acceleration, axis, swing.degrees);
      result.degrees_per_second = in_turned_frame(result.degrees_per_second, axis, swing.degrees);
    }
    result.degrees_per_second[axis] += swing.degrees_per_second;
  };
  pass(1, carrier_ != nullptr ? carrier_->swing() : Swing());
  const Pose own = pose();
  for (const unsigned axis : {2, 1, 0}) {
    pass(axis, {own.angles[axis], own.rates[axis]});
  }
  for (unsigned axis = 0; axis < 3; ++axis) {
    result.acceleration[axis] += own.acceleration[axis];
  }
  return result;
}

}  // namespace bigboard::devices
