#pragma once

#include "ui/window/gui/scope/scope_screen.hpp"

namespace bigboard::gui {

/// The oscilloscope: its screen, and its front panel beside it.
class ScopePanel {
 public:
  /// Above the source, the scope is compact and has only its main knobs.
  void draw(Bench& bench, ImRect place, bool is_compact);

 private:
  void draw_channel(Bench& bench, std::size_t index);
  void draw_source_list(Bench& bench, std::size_t index);
  void draw_tools(Bench& bench);

  ScopeScreen screen_;
  std::string variable_;
};

}  // namespace bigboard::gui
