#include "firmware/toolchain/source_editor.hpp"

#include <algorithm>
#include <charconv>

#include "sim/base/io/error.hpp"

namespace bigboard::toolchain {

SourceEditor::SourceEditor(std::string_view text) : text_(text) {
  for (const Token& token : tokenize(text)) {
    (token.kind == Token::Kind::directive ? directives_ : code_).push_back(token);
  }
}

Token SourceEditor::at(std::size_t index) const {
  return index < code_.size() ? code_[index] : Token{Token::Kind::symbol, ""};
}

std::size_t SourceEditor::partner(std::size_t index, int step) const {
  for (int depth = 0; index < code_.size(); index += step) {
    depth += static_cast<int>(code_[index] == "(") - static_cast<int>(code_[index] == ")");
    if (depth == 0) {
      return index;
    }
  }
  return code_.size();
}

std::vector<std::vector<Token>> SourceEditor::pragmas(std::string_view name) const {
  std::vector<std::vector<Token>> found;
  for (const Token& directive : directives_) {
    if (directive.text.starts_with("#pragma")) {
      const std::vector<Token> words = directive_tokens(directive);
      if (words.size() > 1 && words[1] == name) {
        found.emplace_back(words.begin() + 1, words.end());
      }
    }
  }
  return found;
}

// Counts from the preprocessor's last marker before the token: # 12 "main.c".
std::string SourceEditor::place(const Token& token) const {
  for (std::size_t i = directives_.size(); i-- > 0;) {
    const Token& marker = directives_[i];
    if (marker.text.data() >= token.text.data()) {
      continue;
    }
    const std::vector<Token> words = directive_tokens(marker);
    int line = 0;
    if (words.size() >= 2 &&
        std::from_chars(words[0].text.begin(), words[0].text.end(), line).ec == std::errc()) {
      const auto lines = std::count(marker.text.data(), token.text.data(), '\n');
      return fmt::format("{}:{}", words[1].text.substr(1, words[1].text.size() - 2),
                         line + lines - 1);
    }
  }
  return "?";
}

void SourceEditor::fail(const Token& token, const std::string& cause) const {
  throw UserError("{}: error: {}", place(token), cause);
}

void SourceEditor::replace(const Token& token, std::string text) {
  if (!token.text.empty()) {
    replacements_[token.text.data()] = {token.text.size(), std::move(text)};
  }
}

std::string SourceEditor::edited_text() const {
  std::string edited;
  const char* copied = text_.data();
  for (const auto& [start, replacement] : replacements_) {
    edited.append(copied, start).append(replacement.text);
    copied = start + replacement.length;
  }
  return edited.append(copied, text_.end());
}

}  // namespace bigboard::toolchain
