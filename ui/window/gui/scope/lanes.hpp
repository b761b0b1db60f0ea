#pragma once

#include "ui/window/gui/panel.hpp"
#include "ui/window/gui/scope/time_axis.hpp"

namespace bigboard::gui {

float lanes_height(const Bench& bench);
/// The lanes go in `place`, and their names to the left of it.
void draw_lanes(const Bench& bench, const TimeAxis& axis, ImRect place);

/// Returns the lane at this height in `place`, or null.
const bench::Lane* lane_at(const Bench& bench, ImRect place, float y);

}  // namespace bigboard::gui
