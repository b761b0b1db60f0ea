#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "sim/base/io/output_file.hpp"
#include "sim/birds/syrinx/control_path.hpp"

namespace bigboard::syrinx {

struct ControlsFile {
  ControlPath path;
  /// The bird that the file says it is for. It is empty if the file names none.
  std::string bird;
};

/// Reads a table with the columns time_s, pressure_pa and tension_n_per_m, and any optional ones,
/// as an editor or a spreadsheet saves it. Throws UserError with the line of anything that cannot
/// be used.
ControlsFile read_controls_file(const std::filesystem::path& path);

/// Writes a file that reads back as the same path. It has an optional column only if that is
/// needed. The caller must commit the file.
void write_controls_file(OutputFile& file, const ControlPath& path, std::string_view bird = {});

}  // namespace bigboard::syrinx
