#include "ui/window/gui/parts/drawings.hpp"

#include <cmath>
#include <complex>
#include <numbers>

#include "sim/board/wiring/lookup.hpp"

namespace bigboard::gui {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;

double own_reading(const Bench& bench, const Part& part, const std::string& name) {
  return value_of(bench, part.long_name_of(name));
}

/// The angle runs clockwise from straight up.
ImVec2 at_angle(ImVec2 centre, float radius, double degrees) {
  const double angle = degrees * radians_per_degree;
  return centre + ImVec2(std::sin(angle), -std::cos(angle)) * radius;
}

void draw_arc(ImVec2 centre, float radius, double from_degrees, double to_degrees) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.PathArcTo(centre, radius, (from_degrees - 90) * radians_per_degree,
                 (to_degrees - 90) * radians_per_degree, 32);
  list.PathStroke(colour::axis, 0, px(1));
}

void draw_servo(Bench& bench, const Part& part, PartKnobs& /*knobs*/, ImRect square) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const ImVec2 centre = square.GetCenter();
  const float radius = square.GetWidth() * 0.42F;
  const double travel = part.setting("travel").number.value();
  list.AddRectFilled(centre - ImVec2(px(9), px(9)), centre + ImVec2(px(9), radius), colour::accent,
                     px(2));
  draw_arc(centre, radius, -travel / 2, travel / 2);
  list.AddCircleFilled(at_angle(centre, radius, own_reading(bench, part, "target")), px(2),
                       colour::warning);
  list.AddLine(centre, at_angle(centre, radius - px(4), own_reading(bench, part, "angle")),
               colour::text, px(4));
  list.AddCircleFilled(centre, px(5), colour::text);
}

void draw_motor(Bench& bench, const Part& part, PartKnobs& /*knobs*/, ImRect square) {
  // At its true speed the rotor would seem to stand still or to run backwards.
  constexpr double slow_motion = 1.0 / 30;
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const ImVec2 centre = square.GetCenter();
  const float radius = square.GetWidth() * 0.42F;
  const double degrees = std::fmod(360 * slow_motion * own_reading(bench, part, "turns"), 360);
  list.AddCircle(centre, radius, colour::axis, 32, px(2));
  for (int blade = 0; blade < 3; ++blade) {
    const double middle = degrees + 120 * blade;
    list.AddTriangleFilled(centre, at_angle(centre, radius - px(4), middle - 22),
                           at_angle(centre, radius - px(4), middle + 22),
                           blade == 0 ? colour::link : colour::accent);
  }
  list.AddCircleFilled(centre, px(5), colour::text);
  tip("The rotor is drawn at a thirtieth of its speed.");
}

void draw_helicopter(Bench& bench, const Part& part, PartKnobs& /*knobs*/, ImRect square) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const ImVec2 pivot = square.GetCenter() - ImVec2(square.GetWidth() * 0.15F, 0);
  const float length = square.GetWidth() * 0.43F;
  const double degrees = 180 - own_reading(bench, part, "angle");
  const ImVec2 end = at_angle(pivot, length, degrees);
  const ImVec2 hub = at_angle(end, px(7), degrees - 90);
  const auto glow = static_cast<unsigned>(90 + 1.65 * own_reading(bench, part, "duty"));
  draw_arc(pivot, length, 180 - part.setting("highest").number.value(), 180);
  list.AddLine(pivot, pivot + ImVec2(length + px(8), 0), colour::axis);
  list.AddRectFilled({square.Min.x, pivot.y - px(2)}, pivot + ImVec2(0, px(2)), colour::control);
  list.AddLine(pivot, end, colour::warning, px(3));
  list.AddLine(end, hub, colour::text, px(4));
  list.AddLine(at_angle(hub, px(10), degrees), at_angle(hub, -px(10), degrees),
               faded(colour::link, glow), px(2));
  list.AddCircleFilled(pivot, px(4), colour::text);
}

void tilt_with_mouse(Bench& bench, const Part& part, PartKnobs& knobs) {
  constexpr double degrees_per_pixel = 0.7;
  const std::vector<Control> settings = adjustable_settings_of(bench.board.setup().wiring);
  const ImVec2 moved = ImGui::IsItemActive() ? ImGui::GetIO().MouseDelta / px(1) : ImVec2();
  const bool levels = ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
  for (const auto& [key, pixels] : {std::pair{"pitch", moved.x}, {"roll", moved.y}}) {
    const Control& setting = settings[index_of_name(settings, part.long_name_of(key)).value()];
    if (levels || pixels != 0) {
      const double dragged = knobs.value(bench, setting) + degrees_per_pixel * pixels;
      knobs.set(bench, setting,
                levels ? 0 : std::clamp(std::round(dragged * 10) / 10, -180.0, 180.0));
    }
  }
  tip("Drag to tilt the sensor, and double-click to level it.");
}

// It is seen from the front and a little from above, with X to the right and Z up.
void draw_imu(Bench& bench, const Part& part, PartKnobs& knobs, ImRect square) {
  using Point = std::array<double, 3>;
  const Point angles{own_reading(bench, part, "roll"), own_reading(bench, part, "pitch"),
                     own_reading(bench, part, "yaw")};
  const auto on_screen = [&](Point point) {
    for (unsigned axis = 0; axis < 3; ++axis) {
      const std::complex<double> turned =
          std::complex(point[(axis + 1) % 3], point[(axis + 2) % 3]) *
          std::polar(1.0, angles[axis] * radians_per_degree);
      point[(axis + 1) % 3] = turned.real();
      point[(axis + 2) % 3] = turned.imag();
    }
    return square.GetCenter() +
           ImVec2(point[0] + 0.3 * point[1], -0.9 * point[2] - 0.45 * point[1]) *
               square.GetWidth() * 0.3F;
  };
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddQuadFilled(on_screen({-1, -0.8, 0}), on_screen({-1, 0.8, 0}), on_screen({1, 0.8, 0}),
                     on_screen({1, -0.8, 0}), colour::accent);
  const FontScope small(Font::small);
  for (unsigned axis = 0; axis < 3; ++axis) {
    const ImU32 ink = std::array{colour::bad, colour::good, colour::text}[axis];
    Point end{};
    end[axis] = 1.1;
    list.AddLine(square.GetCenter(), on_screen(end), ink, px(2));
    end[axis] = axis == 1 ? 1.7 : 1.4;
    draw_text(on_screen(end), {0.5F, 0.5F}, ink, std::string(1, "XYZ"[axis]));
  }
  tilt_with_mouse(bench, part, knobs);
}

void draw_gauge(ImRect place, double share, ImU32 ink) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddRectFilled(place.Min, place.Max, colour::control, px(2));
  place.Min.y = ImLerp(place.Max.y, place.Min.y, ImSaturate(share));
  list.AddRectFilled(place.Min, place.Max, ink, px(2));
}

void draw_rc_network(Bench& bench, const Part& part, PartKnobs& /*knobs*/, ImRect square) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const auto at = [&](float x, float y) { return square.Min + square.GetSize() * ImVec2(x, y); };
  for (const auto& [from, to] : {std::pair{at(0.35F, 0.06F), at(0.35F, 0.18F)},
                                 {at(0.35F, 0.44F), at(0.35F, 0.64F)},
                                 {at(0.35F, 0.54F), at(0.68F, 0.54F)},
                                 {at(0.2F, 0.64F), at(0.5F, 0.64F)},
                                 {at(0.2F, 0.72F), at(0.5F, 0.72F)},
                                 {at(0.35F, 0.72F), at(0.35F, 0.9F)},
                                 {at(0.26F, 0.9F), at(0.44F, 0.9F)}}) {
    list.AddLine(from, to, colour::dim, px(2));
  }
  list.AddRect(at(0.28F, 0.18F), at(0.42F, 0.44F), colour::dim, 0, 0, px(2));
  draw_gauge({at(0.7F, 0.1F), at(0.86F, 0.9F)}, own_reading(bench, part, "volts") / supply_volts,
             colour::good);
}

/// Eight lamps in two rows, each with its number.
void draw_lamps(ImRect square, unsigned lit) {
  const FontScope small(Font::small);
  for (unsigned lamp = 0; lamp < 8; ++lamp) {
    const ImVec2 centre =
        square.Min + square.GetSize() * ImVec2((lamp % 4 + 0.5F) / 4, lamp < 4 ? 0.35F : 0.65F);
    const bool is_lit = (lit >> lamp & 1U) != 0;
    ImGui::GetWindowDrawList()->AddCircleFilled(centre, square.GetWidth() / 9,
                                                is_lit ? colour::good : colour::control);
    draw_text(centre, {0.5F, 0.5F}, is_lit ? colour::screen : colour::dim, std::to_string(lamp));
  }
}

void draw_shift_register(Bench& bench, const Part& part, PartKnobs& /*knobs*/, ImRect square) {
  draw_lamps(square, static_cast<unsigned>(own_reading(bench, part, "value")));
}

void draw_multiplexer(Bench& bench, const Part& part, PartKnobs& /*knobs*/, ImRect square) {
  const double channel = own_reading(bench, part, "channel");
  draw_lamps(square, channel >= 0 ? 1U << static_cast<unsigned>(channel) : 0);
}

void draw_microphone(Bench& bench, const Part& part, PartKnobs& /*knobs*/, ImRect square) {
  if (ImGui::IsItemClicked()) {
    bench.messages.attempt([&microphone = bench.microphone] {
      microphone.is_on() ? microphone.turn_off() : microphone.turn_on();
    });
  }
  tip("Turns this computer's microphone on or off.");
  const bool is_on = bench.microphone.is_on();
  square.Expand(-px(6));
  const double peak = own_reading(bench, part, "peak") / (supply_volts / 2);
  draw_gauge(cut_right(square, px(8), px(4)), peak, peak < 0.99 ? colour::good : colour::bad);
  ImGui::GetWindowDrawList()->AddRectFilled(square.Min, square.Max,
                                            is_on ? colour::cardinal : colour::control, px(4));
  draw_text(square.GetCenter(), {0.5F, 0.5F}, colour::text, is_on ? "Stop" : "Listen");
}

void draw_monitor(Bench& bench, const Part& part, PartKnobs& /*knobs*/, ImRect square) {
  const bool is_locked = own_reading(bench, part, "locked") != 0;
  square.Expand({-px(4), -px(12)});
  ImGui::GetWindowDrawList()->AddRect(square.Min, square.Max, colour::dim, px(6), 0, px(2));
  draw_text(square.GetCenter(), {0.5F, 0.5F}, is_locked ? colour::good : colour::bad,
            is_locked ? "NTSC" : "No sync");
  tip("Its picture is at the top left. If the board has a TFT too, choose it there with Show.");
}

void draw_i2c_master(Bench& bench, const Part& part, PartKnobs& /*knobs*/, ImRect square) {
  draw_lamps(square, static_cast<unsigned>(own_reading(bench, part, "answer")));
  tip("The bits of the last byte that it read.");
}

}  // namespace

Drawing drawing_of(const Part& part) {
  using namespace devices;
  static const std::map<const DeviceType*, Drawing> drawings{
      {&servo_type(), draw_servo},
      {&dc_motor_type(), draw_motor},
      {&helicopter_type(), draw_helicopter},
      {&mpu6050_type(), draw_imu},
      {&lsm6ds33_type(), draw_imu},
      {&lsm9ds1_type(), draw_imu},
      {&rc_network_type(), draw_rc_network},
      {&shift_register_type(), draw_shift_register},
      {&analog_multiplexer_type(), draw_multiplexer},
      {&microphone_type(), draw_microphone},
      {&video_monitor_type(), draw_monitor},
      {&i2c_master_type(), draw_i2c_master}};
  const auto found = drawings.find(part.type);
  return found != drawings.end() ? found->second : nullptr;
}

}  // namespace bigboard::gui
