#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bigboard {

/// Reads rows of numbers as spreadsheets save them, with the separator and the order of columns
/// that the header has. Its functions throw UserError.
class CsvReader {
 public:
  /// Returns std::nullopt unless `line` names each of `columns` once, in either letter case.
  static std::optional<CsvReader> for_header(std::string_view line,
                                             const std::vector<std::string_view>& columns);

  /// In lower case.
  [[nodiscard]] const std::vector<std::string>& columns() const { return names_; }

  /// Returns false for an empty row or a comment.
  bool take_row(std::string_view line);
  /// The number in one column of that row.
  double value(std::string_view column, double least, double most);
  /// The text in one column of that row. It is empty if there is no such cell.
  [[nodiscard]] std::string text(std::string_view column) const;

 private:
  CsvReader(char separator, std::vector<std::string> names)
      : separator_(separator), names_(std::move(names)) {}

  double parse(std::string cell);

  char separator_;
  std::vector<std::string> names_;
  std::vector<std::string> cells_;
  bool seen_point_ = false;
  bool seen_comma_ = false;
};

}  // namespace bigboard
