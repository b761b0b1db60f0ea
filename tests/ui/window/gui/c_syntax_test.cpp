#include "ui/window/gui/debug/c_syntax.hpp"

#include <gmock/gmock.h>

namespace bigboard::gui {
namespace {

/// One letter for each character: plain, keyword, literal, comment or directive.
std::string kinds_in(std::string_view line, bool& in_comment) {
  std::string kinds;
  for (const SyntaxSpan& span : split_c_line(line, in_comment)) {
    kinds.append(span.text.size(), "pklcd"[static_cast<int>(span.kind)]);
  }
  return kinds;
}

TEST(CSyntax, CommentsSpanLinesAndHideNothingInStrings) {
  bool in_comment = false;
  EXPECT_EQ(kinds_in(R"(#if int2 "/*\"" /*/ x)", in_comment), "dddppppppllllllpccccc");
  EXPECT_EQ(kinds_in("a*/ int 0x1F //", in_comment), "cccpkkkpllllpcc");
  EXPECT_EQ(kinds_in("'", in_comment), "l");
}

}  // namespace
}  // namespace bigboard::gui
