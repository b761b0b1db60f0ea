#pragma once

#include <span>
#include <string>
#include <vector>

#include "ui/plot/canvas.hpp"
#include "ui/plot/scale.hpp"

namespace bigboard::plot {

/// Values in even cells. `x` and `y` are its outer edges, as shares of the axes: 0 to 1 fills them.
struct HeatMap {
  std::size_t rows = 0;
  /// Column after column, each from the bottom up.
  std::span<const float> values;
  Range x{0, 1};
  Range y{0, 1};
};

struct LegendEntry {
  std::string name;
  Colour colour = colours::ink;
};

/// One panel of a figure, drawn on in the units of its scales. Labels lie outside its box: leave
/// 75 pixels to the left, 50 below, 30 above for a title and 100 to the right for a colour bar.
class Axes {
 public:
  /// Draws the grid, ticks and labels. `shaded` is a stretch of x to pick out behind the grid.
  Axes(Canvas& canvas, Box box, Scale x, Scale y, Range shaded = {});

  void title(const std::string& words);
  /// Above the top right corner, where it hides nothing.
  void legend(const std::vector<LegendEntry>& entries);

  /// A point that is not finite breaks the line.
  void line(std::span<const Point> points, Colour colour, double width = 1.5);
  /// A signal as the range of its values in each of even columns that fill the width.
  void envelope(std::span<const Range> columns, Colour colour);
  void ring(Point centre, Colour colour);
  /// With a colour bar. A pixel that covers several cells shows the highest, so nothing brief is
  /// lost; one between cells blends them.
  void heat_map(const HeatMap& map, const Scale& heat);

 private:
  [[nodiscard]] Point pixel(Point point) const;
  void draw_x_axis();
  void draw_y_axis();
  void draw_colour_bar(const Scale& heat);

  Canvas& canvas_;
  Box box_;
  Scale x_;
  Scale y_;
};

}  // namespace bigboard::plot
