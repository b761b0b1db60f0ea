#include "sim/birds/syrinx/controls_file.hpp"

#include <algorithm>
#include <optional>

#include "sim/base/io/csv_reader.hpp"
#include "sim/base/io/error.hpp"
#include "sim/base/io/input_file.hpp"
#include "sim/base/io/text.hpp"

namespace bigboard::syrinx {
namespace {

constexpr std::string_view controls_header = "time_s,pressure_pa,tension_n_per_m";
// These columns are optional.
constexpr std::string_view ratio_column = "right_tension_ratio";
constexpr std::string_view throat_column = "throat_hz";
constexpr std::string_view quality_column = "throat_q";
constexpr std::string_view bird_column = "bird";

bool has_column(const CsvReader& reader, std::string_view name) {
  return std::ranges::count(reader.columns(), name) > 0;
}

std::optional<Keyframe> read_keyframe(CsvReader& reader, std::string_view line) {
  if (!reader.take_row(line)) {
    return std::nullopt;
  }
  Keyframe keyframe{reader.value("time_s", 0, longest_song_seconds),
                    {reader.value("pressure_pa", 0, highest_controls.pressure),
                     reader.value("tension_n_per_m", 0, highest_controls.tension)}};
  if (has_column(reader, ratio_column)) {
    keyframe.controls.right_tension_ratio =
        reader.value(ratio_column, 0, highest_controls.right_tension_ratio);
  }
  if (has_column(reader, throat_column) != has_column(reader, quality_column)) {
    throw UserError("a throat needs both of the columns {} and {}", throat_column, quality_column);
  }
  if (has_column(reader, throat_column)) {
    keyframe.controls.throat = {
        reader.value(throat_column, lowest_throat.hertz, highest_throat.hertz),
        reader.value(quality_column, 0, highest_throat.quality)};
  }
  return keyframe;
}

}  // namespace

ControlsFile read_controls_file(const std::filesystem::path& path) {
  const std::string text = read_text_file(path, 64 * mebibyte);
  ControlPath keyframes;
  std::string bird;
  std::optional<CsvReader> reader;
  int number = 0;
  for (const std::string_view line : split(text, '\n')) {
    ++number;
    if (!reader) {
      reader = CsvReader::for_header(line, split(controls_header, ','));
      continue;
    }
    const std::string place = fmt::format("{}:{}", path.string(), number);
    if (const auto keyframe = at_place(place, [&] { return read_keyframe(*reader, line); })) {
      if (!keyframes.empty() && keyframe->seconds < keyframes.back().seconds) {
        throw UserError("{}: time_s goes back from {} to {}", place, keyframes.back().seconds,
                        keyframe->seconds);
      }
      keyframes.push_back(*keyframe);
      bird = bird.empty() ? reader->text(bird_column) : bird;
    }
  }
  if (!reader) {
    throw UserError("{}: {}; a controls file starts with the header {}", path.string(),
                    trim(text).empty() ? "the file is empty" : "no line names the three columns",
                    controls_header);
  }
  if (keyframes.empty() ||
      keyframes.back().seconds - keyframes.front().seconds < 1.0 / sample_rate) {
    throw UserError("{}: the controls last no time; give at least two rows at different times",
                    path.string());
  }
  return {std::move(keyframes), bird};
}

void write_controls_file(OutputFile& file, const ControlPath& path, std::string_view bird) {
  const bool has_ratio = std::ranges::any_of(
      path, [](const Keyframe& keyframe) { return keyframe.controls.right_tension_ratio != 1; });
  const bool has_throat = std::ranges::any_of(
      path, [](const Keyframe& keyframe) { return keyframe.controls.throat.quality > 0; });
  const auto optional_cells = [&](auto ratio, auto hertz, auto quality, std::string_view name) {
    return fmt::format("{}{}{}\n", has_ratio ? fmt::format(",{}", ratio) : "",
                       has_throat ? fmt::format(",{},{}", hertz, quality) : "",
                       bird.empty() ? "" : fmt::format(",{}", name));
  };
  file.write(controls_header);
  file.write(optional_cells(ratio_column, throat_column, quality_column, bird_column));
  for (const auto& [seconds, controls] : path) {
    file.write(fmt::format("{},{},{}", seconds, controls.pressure, controls.tension));
    file.write(optional_cells(controls.right_tension_ratio,
                              std::max(controls.throat.hertz, lowest_throat.hertz),
                              controls.throat.quality, bird));
  }
}

}  // namespace bigboard::syrinx
