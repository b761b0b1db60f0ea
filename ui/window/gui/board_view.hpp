#pragma once

#include "ui/window/gui/parts/part_controls.hpp"
#include "ui/window/gui/texture.hpp"

namespace bigboard::gui {

/// The display, and what the parts of the board let a user press, turn and read.
class BoardView {
 public:
  /// The size of the TFT's card with the largest whole-number scale that fits within `room`.
  static ImVec2 display_card_size(const Bench& bench, ImVec2 room);
  static float parts_card_height();

  void draw_display(const Bench& bench, ImRect place);
  void draw_parts(Bench& bench, ImRect place);

 private:
  void draw_choice_of_screen(Bench& bench);

  Texture texture_{Texture::Scaling::crisp};
  Texture video_texture_{Texture::Scaling::smooth};
  std::uint64_t revision_ = 0;
  /// An index into screens_of().
  std::size_t screen_ = 0;
  PartKnobs knobs_;
  unsigned loads_ = 0;
};

}  // namespace bigboard::gui
