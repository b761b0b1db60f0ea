#pragma once

#include "ui/window/gui/parts/part_controls.hpp"

namespace bigboard::gui {

/// Draws a part as it is at present, in a square. The square is the last item, so a drawing can
/// react to the mouse.
using Drawing = void (*)(Bench& bench, const Part& part, PartKnobs& knobs, ImRect square);

/// Returns null for a part that has no card in the Parts panel.
Drawing drawing_of(const Part& part);

}  // namespace bigboard::gui
