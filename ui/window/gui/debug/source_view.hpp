#pragma once

#include "ui/window/gui/debug/listing.hpp"

namespace bigboard::gui {

/// The debugger's card: the source or the instructions, and the buttons that step both ways.
class SourceView {
 public:
  /// Returns whether the user wants to open a folder of sources.
  bool draw(Bench& bench, ImRect place);

 private:
  bool draw_choice_of_file(Bench& bench);
  /// Like draw().
  bool draw_listing(Bench& bench, ImRect place);

  SourceListing source_;
  CodeListing code_;
  bool prefers_code_ = false;
};

}  // namespace bigboard::gui
