#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <vector>

#include "sim/io/output_file.hpp"

namespace bigboard::plot {

struct Picture {
  int width = 0;
  int height = 0;
  /// 0xRRGGBB, row after row from the top.
  std::vector<std::uint32_t> pixels;

  [[nodiscard]] std::uint32_t at(int x, int y) const { return pixels.at(y * width + x); }
};

/// Pixels are as in a Picture. Like every writer of this folder, it leaves commit() to the caller.
void write_png(OutputFile& file, int width, int height, std::span<const std::uint32_t> pixels);

/// Reads any kind of PNG, with what is transparent laid over black. Throws UserError for any other
/// file, or one of more than 64 MiB or 8192 pixels a side.
Picture read_png(const std::filesystem::path& path);

}  // namespace bigboard::plot
