#include "ui/window/gui/scope/lanes.hpp"

#include "sim/base/io/text.hpp"

namespace bigboard::gui {
namespace {

using bench::Lane;

constexpr ImU32 wire_colour = rgb(0x6FBF95);

float lane_height() { return px(17); }

/// Draws the first of `labels` that fits between two places.
void draw_label_within(float left, float right, ImRect lane, ImU32 ink,
                       std::initializer_list<std::string> labels) {
  left = std::max(left, lane.Min.x);
  right = std::min(right, lane.Max.x);
  for (const std::string& label : labels) {
    if (!label.empty() && ImGui::CalcTextSize(label.c_str()).x + px(4) <= right - left) {
      draw_text({(left + right) / 2, lane.GetCenter().y}, {0.5F, 0.5F}, ink, label);
      return;
    }
  }
}

/// Visits the words on the screen, unless they are packed closer than `spacing`.
template <typename Visit>
void for_each_word(const scope::Line& line, const TimeAxis& axis, float spacing,
                   const Visit& visit) {
  const std::size_t first = line.words.index_at(axis.recorded.low);
  const std::size_t end = line.words.count_until(axis.recorded.high);
  for (std::size_t i = first; i < end && (end - first) * spacing < axis.width; ++i) {
    visit(line.words[i]);
  }
}

std::string handler_name(const Report& report, unsigned vector) {
  const auto found = std::ranges::find(report.interrupts, vector, &HandlerTiming::vector);
  return found != report.interrupts.end() ? found->handler.value_or("") : "";
}

void draw_calls(const Report& report, const scope::SignalTrace& trace, const TimeAxis& axis,
                ImRect lane) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  trace.walk(axis.recorded, [&](const scope::Segment& call) {
    if (call.first != 0) {
      const auto vector = static_cast<unsigned>(call.first) - 1;
      const float left = ImFloor(axis.x(call.start));
      const float right = std::max(ImFloor(axis.x(call.end)), left + 1);
      list.AddRectFilled({left, lane.Min.y}, {right, lane.Max.y}, colour::of_vector(vector));
      draw_label_within(left, right, {lane.Min, lane.Max - ImVec2(0, px(2))}, colour::screen,
                        {handler_name(report, vector), std::string(pic32::vector_name(vector))});
    }
    return true;
  });
}

void draw_handlers(const Report& report, const scope::Line& line, const TimeAxis& axis,
                   ImRect lane) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  if (line.trace.outline(axis.recorded, 0, 2 * axis.width)) {
    draw_calls(report, line.trace, axis, lane);
  } else {
    for (int column = 0; column < axis.width; ++column) {
      if (const double level = line.trace.extent(axis.column(column)).high; level > 0) {
        list.AddRectFilled({axis.left + column, lane.Min.y}, {axis.left + column + 1, lane.Max.y},
                           faded(colour::of_vector(level - 1), 150));
      }
    }
  }
  for_each_word(line, axis, px(8), [&](const scope::Word& request) {
    const ImVec2 point{ImFloor(axis.x(request.start)), lane.Min.y + px(4)};
    list.AddTriangleFilled(point, point + ImVec2(-px(3), -px(6)), point + ImVec2(px(3), -px(6)),
                           colour::text);
  });
}

/// The ways to write a word, from the longest to the shortest.
std::array<std::string, 2> labels_of(const scope::Word& word, Lane::Kind kind) {
  if (kind == Lane::Kind::i2c_data) {
    const unsigned byte = word.value & 0xFFU;
    const std::string brief = (word.value & bench::i2c_address_flag) != 0
                                  ? fmt::format("{:02X} {}", byte >> 1U, byte % 2 != 0 ? 'R' : 'W')
                                  : fmt::format("{:02X}", byte);
    const bool is_refused = (word.value & bench::i2c_refused_flag) != 0;
    return {fmt::format("0x{}  {}", brief, is_refused ? "NACK" : "ACK"), brief};
  }
  const std::string hex = fmt::format("{:0{}X}", word.value, word.bits / 4);
  if (kind != Lane::Kind::serial) {
    return {"0x" + hex, hex};
  }
  const std::string character = escape(std::string(1, word.value));
  return {fmt::format("{}  0x{}", character, hex), character};
}

void draw_words(const scope::Line& line, Lane::Kind kind, const TimeAxis& axis, ImRect lane) {
  for_each_word(line, axis, px(12), [&](const scope::Word& word) {
    const bool is_i2c = kind == Lane::Kind::i2c_data;
    if (is_i2c && word.length == 0) {
      draw_text({axis.x(word.start), lane.GetCenter().y}, {0.5F, 0.5F}, colour::warning,
                std::string(1, word.value));
      return;
    }
    const bool is_refused = is_i2c && (word.value & bench::i2c_refused_flag) != 0;
    const float left = std::max(axis.x(word.start), lane.Min.x);
    const float right = std::min(axis.x(word.start + word.length), lane.Max.x);
    for (const std::string& label : labels_of(word, kind)) {
      const float half = ImGui::CalcTextSize(label.c_str()).x / 2 + px(3);
      if (2 * half <= right - left) {
        const float middle = (left + right) / 2;
        ImGui::GetWindowDrawList()->AddRectFilled({middle - half, lane.Min.y - 1},
                                                  {middle + half, lane.Max.y + 1},
                                                  rgb(is_refused ? 0x4A2A22 : 0x1E3B2F), px(3));
        draw_text({middle, lane.GetCenter().y}, {0.5F, 0.5F}, colour::text, label);
        return;
      }
    }
  });
}

void draw_lane(const Bench& bench, const Lane& lane, const TimeAxis& axis, ImRect place) {
  const scope::Line& line = bench.scope.shown().lines[lane.line];
  if (lane.kind == Lane::Kind::handlers) {
    place.Max.y += px(2);  // for a name's underscores
    draw_handlers(bench.board.status().report, line, axis, place);
    return;
  }
  draw_trace(line.trace, axis, {place.Min + ImVec2(0, px(1)), place.Max - ImVec2(0, px(2))},
             {0, scope::logic_high_volts}, wire_colour);
  draw_words(line, lane.kind, axis, place);
}

}  // namespace

float lanes_height(const Bench& bench) {
  const auto shown = std::ranges::count_if(bench.board.setup().lanes, [&](const Lane& lane) {
    return bench.scope_inputs.shows_lanes(lane.group);
  });
  return shown != 0 ? shown * lane_height() + px(4) : 0;
}

void draw_lanes(const Bench& bench, const TimeAxis& axis, ImRect place) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  ImRect rest = place;
  cut_top(rest, px(4));
  for (const Lane& lane : bench.board.setup().lanes) {
    if (!bench.scope_inputs.shows_lanes(lane.group)) {
      continue;
    }
    const ImRect own = cut_top(rest, lane_height() - px(4), px(4));
    draw_text({own.Min.x - px(6), own.GetCenter().y}, {1, 0.5F}, colour::dim, lane.name);
    if (lane.line < bench.scope.shown().lines.size() && !axis.recorded.empty()) {
      list.PushClipRect(place.Min, place.Max, true);
      draw_lane(bench, lane, axis, own);
      list.PopClipRect();
    }
  }
}

const Lane* lane_at(const Bench& bench, ImRect place, float y) {
  float bottom = place.Min.y + px(2);
  for (const Lane& lane : bench.board.setup().lanes) {
    if (bench.scope_inputs.shows_lanes(lane.group)) {
      bottom += lane_height();
      if (y >= place.Min.y && y < bottom) {
        return &lane;
      }
    }
  }
  return nullptr;
}

}  // namespace bigboard::gui
