#include "ui/window/gui/panels/panels.hpp"

namespace bigboard::gui {

Docks::Docks()
    : controls("controls", birdsong_panel(), cricket_panel(), concert_panel(), designer_panel(),
               helicopter_panel(), protocol_panel(), stack_panel()),
      sound("sound", parts_panel(), spectrogram_panel(), spectrum_panel(), syrinx_panel(),
            checkpoints_panel()),
      details("details", timing_panel(), serial_panel(), findings_panel(), registers_panel(),
              variables_panel()) {}

}  // namespace bigboard::gui
