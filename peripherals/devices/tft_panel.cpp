#include "peripherals/devices/tft_panel.hpp"

namespace bigboard::devices {

// x and y are in the upright portrait picture, where memory's column 0 is at the right.
std::uint32_t TftPanel::shown_at(int x, int y) const {
  constexpr std::uint32_t blank = 0xFFFFFF;
  const Settings& s = settings;
  const bool wraps = s.partial_first > s.partial_last;
  const bool in_partial_area = wraps ? y >= s.partial_first || y <= s.partial_last
                                     : y >= s.partial_first && y <= s.partial_last;
  if (s.asleep || !s.display_on || (s.partial && !in_partial_area)) {
    return blank;
  }

  int page = y;
  if (s.scrolling && y >= s.scroll_top && y < s.scroll_top + s.scroll_height) {
    const int offset = (y - s.scroll_top) + (s.scroll_start - s.scroll_top);
    page = s.scroll_top + (offset % s.scroll_height + s.scroll_height) % s.scroll_height;
  }
  std::uint32_t colour = memory[page % pages * columns + (columns - 1 - x)];
  if (!s.bgr) {
    colour = (colour & 0x00FF00U) | (colour & 0xFFU) << 16U | colour >> 16U;
  }
  if (s.eight_colours) {
    colour = (colour >> 7U & 0x010101U) * 0xFF;
  }
  return s.inverted ? colour ^ 0xFFFFFFU : colour;
}

Picture TftPanel::picture() const {
  const bool landscape = settings.exchange;
  const bool upside_down = settings.mirror_pages;
  Picture result{landscape ? pages : columns, landscape ? columns : pages, {}};
  result.pixels.reserve(memory.size());
  for (int row = 0; row < result.height; ++row) {
    for (int column = 0; column < result.width; ++column) {
      const int x = landscape ? columns - 1 - row : column;
      const int y = landscape ? column : row;
      result.pixels.push_back(upside_down ? shown_at(columns - 1 - x, pages - 1 - y)
                                          : shown_at(x, y));
    }
  }
  return result;
}

}  // namespace bigboard::devices
