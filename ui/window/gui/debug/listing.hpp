#pragma once

#include "ui/window/gui/panel.hpp"

namespace bigboard::gui {

/// The lines of a source file, with their cycles in the margin. A click there sets a breakpoint.
class SourceListing {
 public:
  void draw(Bench& bench, ImRect place);

 private:
  void study(const bench::SourceText& source);
  void draw_line(Bench& bench, int number) const;

  unsigned revision_ = 0;
  /// For each line, whether it starts within a comment.
  std::vector<bool> starts_in_comment_;
  std::size_t longest_line_ = 0;
};

/// The instructions around the chosen frame.
class CodeListing {
 public:
  void draw(Bench& bench, ImRect place);

 private:
  /// The halt and the frame that it last scrolled to.
  std::pair<unsigned, std::size_t> revealed_;
};

}  // namespace bigboard::gui
