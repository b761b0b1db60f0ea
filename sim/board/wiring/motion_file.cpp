#include "sim/board/wiring/motion_file.hpp"

#include <algorithm>
#include <fmt/format.h>

#include "sim/base/io/csv_reader.hpp"
#include "sim/base/io/error.hpp"
#include "sim/base/io/input_file.hpp"
#include "sim/base/io/quantity.hpp"
#include "sim/base/io/text.hpp"

namespace bigboard {
namespace {

/// The time, the three angles and the three accelerations.
const std::vector<std::string>& motion_columns() {
  static const std::vector<std::string> names{"time_s", "roll_deg", "pitch_deg", "yaw_deg",
                                              "x_g",    "y_g",      "z_g"};
  return names;
}

/// Every column but the time is optional, so a misspelt name must not be passed over.
void check_motion_header(const CsvReader& reader) {
  for (const std::string& name : reader.columns()) {
    if (!name.empty() && std::ranges::count(motion_columns(), name) == 0) {
      throw UserError("unknown column '{}'; {}", name, suggest(name, motion_columns()));
    }
    if (!name.empty() && std::ranges::count(reader.columns(), name) > 1) {
      throw UserError("the column '{}' is there twice", name);
    }
  }
  if (reader.columns().size() == 1) {
    throw UserError("there is no column but time_s; the columns are {}",
                    fmt::join(motion_columns(), ", "));
  }
}

devices::MotionSample read_motion_row(CsvReader& reader) {
  const auto value = [&reader](unsigned column, double most) {
    const std::string& name = motion_columns()[column];
    return std::ranges::count(reader.columns(), name) != 0 ? reader.value(name, -most, most) : 0;
  };
  devices::MotionSample row{reader.value("time_s", 0, to_seconds(longest_time))};
  for (unsigned axis = 0; axis < 3; ++axis) {
    row.angles[axis] = value(1 + axis, 1e6);
    row.acceleration[axis] = value(4 + axis, 1000);
  }
  return row;
}

}  // namespace

std::vector<devices::MotionSample> read_motion_file(const std::filesystem::path& path) {
  const std::string text = read_text_file(path, 16 * mebibyte);
  std::vector<devices::MotionSample> rows;
  std::optional<CsvReader> reader;
  int number = 0;
  for (const std::string_view line : split(text, '\n')) {
    at_place(fmt::format("{}:{}", path.string(), ++number), [&] {
      if (!reader) {
        if (reader = CsvReader::for_header(line, {"time_s"}); reader) {
          check_motion_header(*reader);
        }
      } else if (reader->take_row(line)) {
        const devices::MotionSample row = read_motion_row(*reader);
        if (!rows.empty() && row.seconds < rows.back().seconds) {
          throw UserError("time_s goes back from {} to {}", rows.back().seconds, row.seconds);
        }
        rows.push_back(row);
      }
    });
  }
  if (rows.empty()) {
    throw UserError("{}: {}; a motion file has a header such as time_s,roll_deg and then rows",
                    path.string(), reader ? "it has no rows" : "no line names the column time_s");
  }
  return rows;
}

}  // namespace bigboard
