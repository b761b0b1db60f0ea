#pragma once

#include "ui/window/gui/panel.hpp"

namespace bigboard::gui {

std::unique_ptr<Panel> birdsong_panel();
std::unique_ptr<Panel> cricket_panel();
std::unique_ptr<Panel> concert_panel();
std::unique_ptr<Panel> designer_panel();
std::unique_ptr<Panel> helicopter_panel();
std::unique_ptr<Panel> protocol_panel();
std::unique_ptr<Panel> stack_panel();

std::unique_ptr<Panel> parts_panel();
std::unique_ptr<Panel> spectrogram_panel();
std::unique_ptr<Panel> spectrum_panel();
std::unique_ptr<Panel> syrinx_panel();
std::unique_ptr<Panel> checkpoints_panel();

std::unique_ptr<Panel> timing_panel();
std::unique_ptr<Panel> serial_panel();
std::unique_ptr<Panel> findings_panel();
std::unique_ptr<Panel> registers_panel();
std::unique_ptr<Panel> variables_panel();

/// Fills what is left of a panel with the board's latest lines of text.
void draw_replies(const Bench& bench);

}  // namespace bigboard::gui
