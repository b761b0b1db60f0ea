#include "ui/plot/axes.hpp"

#include <cmath>
#include <utility>

namespace bigboard::plot {
namespace {

constexpr double tick_length = 5;
constexpr double pixels_per_x_tick = 70;
constexpr double pixels_per_y_tick = 28;
constexpr double title_rise = 16;

/// The cells that one pixel shows: the highest of first to last, or a blend of those two.
struct Cells {
  std::size_t first = 0;
  std::size_t last = 0;
  /// Negative for the highest.
  double blend = -1;
  bool outside = false;

  template <typename Value>
  [[nodiscard]] double combine(const Value& value) const {
    if (blend >= 0) {
      return value(first) * (1 - blend) + value(last) * blend;
    }
    double highest = value(first);
    for (std::size_t cell = first + 1; cell <= last; ++cell) {
      highest = std::max<double>(highest, value(cell));
    }
    return highest;
  }
};

std::vector<Cells> cells_of_pixels(int pixels, std::size_t cells, Range extent) {
  const double per_pixel = cells / (extent.size() * pixels);
  const auto cell = [&](double place) {
    return static_cast<std::size_t>(std::clamp(place, 0.0, cells - 1.0));
  };
  std::vector<Cells> shown(pixels);
  for (int i = 0; i < pixels; ++i) {
    const double start = (i - extent.low * pixels) * per_pixel;
    const double between = start + per_pixel / 2 - 0.5;
    shown[i] = per_pixel > 1
                   ? Cells{cell(start), cell(start + per_pixel - 1e-9)}
                   : Cells{cell(between), cell(between + 1), between - std::floor(between)};
    shown[i].outside = start + per_pixel <= 0 || start >= cells;
  }
  return shown;
}

}  // namespace

Axes::Axes(Canvas& canvas, Box box, Scale x, Scale y, Range shaded)
    : canvas_(canvas), box_(box), x_(std::move(x)), y_(std::move(y)) {
  if (!shaded.empty()) {
    const double left = std::max(box_.left, pixel({shaded.low, 0}).x - 1);
    const double right = std::min(box_.right(), pixel({shaded.high, 0}).x + 1);
    canvas_.fill({left, box_.top, right - left, box_.height}, colours::highlight);
  }
  draw_x_axis();
  draw_y_axis();
  canvas_.outline(box_, colours::ink);
}

void Axes::title(const std::string& words) {
  canvas_.text({box_.left, box_.top - title_rise}, words, {.size = 15, .bold = true});
}

void Axes::legend(const std::vector<LegendEntry>& entries) {
  const double y = box_.top - title_rise;
  double x = box_.right();
  std::for_each(entries.rbegin(), entries.rend(), [&](const LegendEntry& entry) {
    canvas_.text({x, y}, entry.name, {.align = Align::right});
    x -= std::round(canvas_.text_width(entry.name)) + 24;
    canvas_.fill({x, y - 2, 18, 4}, entry.colour);
    x -= 16;
  });
}

void Axes::line(std::span<const Point> points, Colour colour, double width) {
  std::vector<Point> pixels(points.size());
  std::ranges::transform(points, pixels.begin(), [&](Point point) { return pixel(point); });
  canvas_.line(pixels, colour, width, box_);
}

void Axes::envelope(std::span<const Range> columns, Colour colour) {
  constexpr double half_a_line = 0.8;
  const double width = box_.width / columns.size();
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (!columns[i].empty()) {
      const double top = std::max(box_.top, pixel({0, columns[i].high}).y - half_a_line);
      const double bottom = std::min(box_.bottom(), pixel({0, columns[i].low}).y + half_a_line);
      canvas_.fill({box_.left + i * width, top, width, std::max(0.0, bottom - top)}, colour);
    }
  }
}

void Axes::ring(Point centre, Colour colour) { canvas_.ring(pixel(centre), 7, colour); }

void Axes::heat_map(const HeatMap& map, const Scale& heat) {
  Picture picture{static_cast<int>(box_.width), static_cast<int>(box_.height)};
  picture.pixels.assign(picture.width * picture.height, heat_colour(0));
  if (!map.values.empty()) {
    const auto columns = cells_of_pixels(picture.width, map.values.size() / map.rows, map.x);
    const auto rows = cells_of_pixels(picture.height, map.rows, map.y);
    for (int x = 0; x < picture.width; ++x) {
      const auto in_row = [&](std::size_t row) {
        return columns[x].combine([&](auto column) { return map.values[column * map.rows + row]; });
      };
      for (int y = 0; y < picture.height; ++y) {
        if (!columns[x].outside && !rows[y].outside) {
          picture.pixels[(picture.height - 1 - y) * picture.width + x] =
              heat_colour(heat.share(rows[y].combine(in_row)));
        }
      }
    }
  }
  canvas_.paste(picture, {box_.left, box_.top});
  draw_colour_bar(heat);
}

Point Axes::pixel(Point point) const {
  return {box_.left + x_.share(point.x) * box_.width,
          box_.bottom() - y_.share(point.y) * box_.height};
}

void Axes::draw_x_axis() {
  const bool labelled = !x_.quantity.empty();
  for (const Tick& tick : x_.ticks(box_.width / pixels_per_x_tick)) {
    const double x = std::round(pixel({tick.value, 0}).x) - 1;
    canvas_.fill({x, box_.top, 1, box_.height}, colours::grid);
    canvas_.fill({x, box_.bottom(), 1, tick_length}, colours::ink);
    if (labelled) {
      canvas_.text({x, box_.bottom() + 16}, tick.label, {.align = Align::centre});
    }
  }
  if (labelled) {
    canvas_.text({box_.left + box_.width / 2, box_.bottom() + 38}, x_.caption(),
                 {.align = Align::centre});
  }
}

void Axes::draw_y_axis() {
  for (const Tick& tick : y_.ticks(box_.height / pixels_per_y_tick)) {
    const double y = std::round(pixel({0, tick.value}).y);
    canvas_.fill({box_.left, y, box_.width, 1}, colours::grid);
    canvas_.fill({box_.left - tick_length, y, tick_length, 1}, colours::ink);
    canvas_.text({box_.left - 9, y}, tick.label, {.align = Align::right});
  }
  canvas_.text({box_.left - 62, box_.top + box_.height / 2}, y_.caption(),
               {.align = Align::centre, .turned = true});
}

void Axes::draw_colour_bar(const Scale& heat) {
  const Box bar{box_.right() + 16, box_.top, 16, box_.height};
  for (int row = 0; row < bar.height; ++row) {
    canvas_.fill({bar.left, bar.bottom() - row - 1, bar.width, 1},
                 heat_colour(row / (bar.height - 1)));
  }
  canvas_.outline(bar, colours::ink);
  for (const Tick& tick : heat.ticks(bar.height / pixels_per_y_tick)) {
    const double y = std::round(bar.bottom() - heat.share(tick.value) * bar.height);
    canvas_.fill({bar.right(), y, tick_length, 1}, colours::ink);
    canvas_.text({bar.right() + 8, y}, tick.label);
  }
  canvas_.text({bar.right() + 56, bar.top + bar.height / 2}, heat.caption(),
               {.align = Align::centre, .turned = true});
}

}  // namespace bigboard::plot
