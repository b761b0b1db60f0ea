#pragma once

#include "ui/window/scope/oscilloscope.hpp"

// Labelled pictures of what the window shows, in the style of --scope and --spectrogram. The caller
// commits the file. Both throw UserError if there is nothing to draw.
namespace bigboard::scope {

void write_scope_figure(OutputFile& file, const Oscilloscope& scope);
void write_spectrogram_figure(OutputFile& file, const Recording& recording, Range seconds);

}  // namespace bigboard::scope
