#include "ui/window/gui/debug/c_syntax.hpp"

#include <algorithm>
#include <cctype>
#include <set>

namespace bigboard::gui {
namespace {

using SyntaxKind = SyntaxSpan::Kind;

bool is_keyword(std::string_view word) {
  static const std::set<std::string_view> keywords{
      "_Accum",   "_Fract",  "bool",     "break",  "case",     "char",   "const",
      "continue", "default", "do",       "double", "else",     "enum",   "extern",
      "float",    "for",     "goto",     "if",     "inline",   "int",    "long",
      "return",   "short",   "signed",   "sizeof", "static",   "struct", "switch",
      "typedef",  "union",   "unsigned", "void",   "volatile", "while"};
  return keywords.contains(word);
}

bool is_word_character(char character) {
  return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '_';
}

std::size_t length_of_quotation(std::string_view text) {
  std::size_t end = 1;
  while (end < text.size() && text[end] != text[0]) {
    end += text[end] == '\\' ? 2 : 1;
  }
  return end + 1;
}

/// `rest` must not be empty.
SyntaxSpan first_span(std::string_view rest, bool& in_comment) {
  if (in_comment || rest.starts_with("/*")) {
    const std::size_t end = rest.find("*/", in_comment ? 0 : 2);
    in_comment = end == std::string_view::npos;
    return {SyntaxKind::comment, in_comment ? rest : rest.substr(0, end + 2)};
  }
  if (rest.starts_with("//")) {
    return {SyntaxKind::comment, rest};
  }
  if (rest[0] == '"' || rest[0] == '\'') {
    return {SyntaxKind::literal, rest.substr(0, length_of_quotation(rest))};
  }
  if (rest[0] != '#' && !is_word_character(rest[0])) {
    return {SyntaxKind::plain, rest.substr(0, 1)};
  }
  const std::string_view word = rest.substr(
      0, std::find_if_not(rest.begin() + 1, rest.end(), is_word_character) - rest.begin());
  if (word[0] == '#') {
    return {SyntaxKind::directive, word};
  }
  if (std::isdigit(static_cast<unsigned char>(word[0])) != 0) {
    return {SyntaxKind::literal, word};
  }
  return {is_keyword(word) ? SyntaxKind::keyword : SyntaxKind::plain, word};
}

}  // namespace

std::vector<SyntaxSpan> split_c_line(std::string_view line, bool& in_comment) {
  std::vector<SyntaxSpan> spans;
  while (!line.empty()) {
    const SyntaxSpan span = first_span(line, in_comment);
    line.remove_prefix(span.text.size());
    if (!spans.empty() && spans.back().kind == span.kind) {
      spans.back().text = {spans.back().text.data(), spans.back().text.size() + span.text.size()};
    } else {
      spans.push_back(span);
    }
  }
  return spans;
}

}  // namespace bigboard::gui
