#include "sim/birds/syrinx/controls_file.hpp"

#include <optional>

#include "sim/base/io/csv_reader.hpp"
#include "sim/base/io/error.hpp"
#include "sim/base/io/input_file.hpp"
#include "sim/base/io/text.hpp"

namespace bigboard::syrinx {
namespace {

constexpr std::string_view controls_header = "time_s,pressure_pa,tension_n_per_m";

std::optional<Keyframe> read_keyframe(CsvReader& reader, std::string_view line) {
  if (!reader.take_row(line)) {
    return std::nullopt;
  }
  return Keyframe{reader.value("time_s", 0, longest_song_seconds),
                  {reader.value("pressure_pa", 0, highest_controls.pressure),
                   reader.value("tension_n_per_m", 0, highest_controls.tension)}};
}

}  // namespace

ControlPath read_controls_file(const std::filesystem::path& path) {
  const std::string text = read_text_file(path, 64 * mebibyte);
  ControlPath keyframes;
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
  return keyframes;
}

void write_controls_file(OutputFile& file, const ControlPath& path) {
  file.write(fmt::format("{}\n", controls_header));
  for (const auto& [seconds, controls] : path) {
    file.write(fmt::format("{},{},{}\n", seconds, controls.pressure, controls.tension));
  }
}

}  // namespace bigboard::syrinx
