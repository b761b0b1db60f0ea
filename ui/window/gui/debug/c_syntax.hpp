#pragma once

#include <string_view>
#include <vector>

namespace bigboard::gui {

struct SyntaxSpan {
  enum class Kind { plain, keyword, literal, comment, directive };

  Kind kind;
  std::string_view text;
};

/// Splits a line of C into spans to colour. `in_comment` says whether a block comment is open at
/// the start of the line, and is then set for the next line.
std::vector<SyntaxSpan> split_c_line(std::string_view line, bool& in_comment);

}  // namespace bigboard::gui
