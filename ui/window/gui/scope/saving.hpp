#pragma once

#include "ui/window/gui/panel.hpp"

// Each gives the user a new file of what is on the screen.
namespace bigboard::gui {

void save_scope_figure(Bench& bench);
void save_scope_csv(Bench& bench);
void save_spectrogram(Bench& bench);

}  // namespace bigboard::gui
