#pragma once

#include "sim/base/io/output_file.hpp"
#include "sim/birds/syrinx/board_song.hpp"
#include "sim/birds/syrinx/fit.hpp"
#include "ui/plot/scale.hpp"

namespace bigboard::plot {

/// These scales reach to the outer edges of the table's first and last cells.
Scale pressure_scale(const syrinx::Grid& grid);
Scale tension_scale(const syrinx::Grid& grid);

/// The recording, the fitted controls, the resynthesis, the board's song unless it is null, and the
/// likelihood matrix of the loudest frame. The caller commits the file.
void write_fit_plot(OutputFile& file, const syrinx::Recording& recording,
                    const syrinx::Table& table, const syrinx::Fit& fit,
                    const syrinx::BoardSong* song = nullptr);

}  // namespace bigboard::plot
