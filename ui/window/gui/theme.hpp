#pragma once

#include <cstdint>
#include <imgui.h>
#include <string>

namespace bigboard::gui {

constexpr ImU32 rgb(std::uint32_t colour, unsigned alpha = 255) {
  return IM_COL32(colour >> 16U, colour >> 8U & 255U, colour & 255U, alpha);
}
constexpr ImU32 faded(ImU32 colour, unsigned alpha) {
  return (colour & ~IM_COL32_A_MASK) | alpha << IM_COL32_A_SHIFT;
}

namespace colour {
inline constexpr ImU32 desk = rgb(0x0E1116);
inline constexpr ImU32 card = rgb(0x191E26);
inline constexpr ImU32 screen = rgb(0x07090C);
inline constexpr ImU32 control = rgb(0x29313D);
inline constexpr ImU32 hovered = rgb(0x364151);
inline constexpr ImU32 grid = rgb(0x1D242E);
inline constexpr ImU32 axis = rgb(0x36404E);
inline constexpr ImU32 text = rgb(0xDDE3EC);
inline constexpr ImU32 dim = rgb(0x919CAD);
inline constexpr ImU32 accent = rgb(0x3671C4);
inline constexpr ImU32 link = rgb(0x8DB8F7);
inline constexpr ImU32 good = rgb(0x58C98B);
inline constexpr ImU32 warning = rgb(0xF2A650);
inline constexpr ImU32 bad = rgb(0xF0645C);
inline constexpr ImU32 cardinal = rgb(0xC2373C);
inline constexpr ImU32 probes[] = {rgb(0xF7D154), rgb(0x4FD0E8)};

/// A handler has the same colour wherever it is drawn.
ImU32 of_vector(unsigned vector);
}  // namespace colour

enum class Font { body, small, bold, mono };

/// The paths of TrueType files. For an empty path, ImGui's own font is used.
struct FontFiles {
  std::string regular;
  std::string bold;
  std::string mono;
};

/// Loads the fonts and sets the style. `scale` is the number of window units in a nominal pixel.
/// `density` is the number of screen pixels in a window unit.
void apply_theme(const FontFiles& fonts, float scale, float density);
ImFont* font(Font which);
/// A length in nominal pixels, as whole window units.
float px(float length);

}  // namespace bigboard::gui
