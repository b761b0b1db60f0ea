#include "sim/base/io/csv_reader.hpp"

#include <algorithm>

#include "sim/base/io/error.hpp"
#include "sim/base/io/quantity.hpp"
#include "sim/base/io/text.hpp"

namespace bigboard {
namespace {

/// Returns the cells without their quotes and surrounding spaces, and drops empty cells at the end.
std::vector<std::string> cells_of(std::string_view line, char separator) {
  std::vector<std::string> cells(1);
  bool quoted = false;
  for (const char letter : line) {
    if (letter == '"') {
      quoted = !quoted;
    } else if (letter == separator && !quoted) {
      cells.emplace_back();
    } else {
      cells.back() += letter;
    }
  }
  for (std::string& cell : cells) {
    cell = std::string(trim(cell));
  }
  while (!cells.empty() && cells.back().empty()) {
    cells.pop_back();
  }
  return cells;
}

}  // namespace

std::optional<CsvReader> CsvReader::for_header(std::string_view line,
                                               const std::vector<std::string_view>& columns) {
  for (const char separator : {',', ';', '\t', '|'}) {
    const std::vector<std::string> names = cells_of(lower_case(line), separator);
    const auto named = [&](std::string_view column) {
      return std::ranges::count(names, column) == 1;
    };
    if (std::ranges::all_of(columns, named)) {
      return CsvReader(separator, names);
    }
  }
  return std::nullopt;
}

bool CsvReader::take_row(std::string_view line) {
  cells_ = cells_of(line, separator_);
  // A comment needs a space after the #, or else a spreadsheet's #N/A would count as one.
  if (cells_.empty() || cells_.front() == "#" || cells_.front().starts_with("# ")) {
    return false;
  }
  if (cells_.size() > names_.size()) {
    throw UserError("the row has {} values, but the header names {}", cells_.size(), names_.size());
  }
  return true;
}

double CsvReader::value(std::string_view column, double least, double most) {
  const std::size_t place = std::ranges::find(names_, column) - names_.begin();
  if (place >= cells_.size() || cells_[place].empty()) {
    throw UserError("the row has no value for {}", column);
  }
  const double number = at_place(std::string(column), [&] { return parse(cells_[place]); });
  if (number < least || number > most) {
    throw UserError("{} is {}, but must lie between {} and {}", column, cells_[place], least, most);
  }
  return number;
}

std::string CsvReader::text(std::string_view column) const {
  const std::size_t place = std::ranges::find(names_, column) - names_.begin();
  return place < cells_.size() ? cells_[place] : "";
}

/// Spreadsheets that write a decimal comma put semicolons between the cells.
double CsvReader::parse(std::string cell) {
  if (separator_ == ';') {
    seen_point_ |= cell.find('.') != std::string::npos;
    seen_comma_ |= cell.find(',') != std::string::npos;
    if (seen_point_ && seen_comma_) {
      throw UserError(
          "'{}' is unclear, since the file has both points and commas in its "
          "numbers; write no thousands separator",
          cell);
    }
    std::ranges::replace(cell, ',', '.');
  }
  return parse_number(cell);
}

}  // namespace bigboard
