#pragma once

#include "ui/window/gui/panel.hpp"

namespace bigboard::gui {

/// The bar along the top, with the controls for the firmware, for running and stepping, and for the
/// sound.
class Toolbar {
 public:
  /// Returns whether the user wants to open a file.
  bool draw(Bench& bench, ImRect place);
  /// The landmark that the user wants a picture of, once. It is empty if there is none.
  std::string take_picture_request() { return std::exchange(picture_request_, {}); }

 private:
  void draw_transport(Bench& bench);
  void draw_menus(Bench& bench);
  void draw_export_menu(Bench& bench);

  std::size_t step_ = 1;
  std::string picture_request_;
};

void draw_status_bar(const Bench& bench, ImRect place);

/// Draws the present error in a card over the bottom of `room`, so that nothing else moves.
void draw_error(Bench& bench, ImRect room);

}  // namespace bigboard::gui
