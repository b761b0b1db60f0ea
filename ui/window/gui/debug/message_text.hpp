#pragma once

#include "ui/window/gui/panel.hpp"

namespace bigboard::gui {

/// Draws a compiler's messages. A click on one that starts with a file and a line shows that line.
void draw_message(Bench& bench, const std::string& words, ImU32 ink);

}  // namespace bigboard::gui
