#include "ui/window/gui/panels/panels.hpp"

namespace bigboard::gui {
namespace {

/// Draws the mean and the worst call as a bar, and the bound as a mark on it. The bar's whole
/// length is the period.
void draw_budget_bar(const HandlerTiming& timing, std::optional<Cycle> bound, ImRect bar) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const double period = *timing.period;
  const double whole = std::max<double>(period, timing.cycles.max);
  const auto up_to = [&](double cycles) {
    return ImVec2(bar.Min.x + std::max<float>(px(2), bar.GetWidth() * cycles / whole), bar.Max.y);
  };
  const ImU32 ink = colour::of_vector(timing.vector);
  list.AddRectFilled(bar.Min, bar.Max, colour::screen, px(2));
  list.AddRectFilled(bar.Min, up_to(std::min<double>(timing.cycles.max, period)), faded(ink, 110));
  list.AddRectFilled(bar.Min, up_to(timing.cycles.mean()), ink);
  if (timing.cycles.max > period) {
    list.AddRectFilled({up_to(period).x, bar.Min.y}, bar.Max, colour::bad);
  }
  if (bound) {
    const float x = ImFloor(up_to(std::min<double>(*bound, whole)).x);
    list.AddRectFilled({x - px(2), bar.Min.y - px(1)}, {x, bar.Max.y + px(1)},
                       *bound > period ? colour::warning : colour::text);
  }
}

/// Counts are on a logarithmic scale, since the rare long call is the one that matters.
void draw_histogram(const bench::CallLengths& lengths, ImU32 ink, ImRect place) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const ImRect labels = cut_bottom(place, ImGui::GetFontSize(), px(1));
  list.AddRectFilled(place.Min, place.Max, colour::screen, px(2));
  const double tallest = std::log(std::ranges::max(lengths.bins) + 1.0);
  const float width = place.GetWidth() / lengths.bins.size();
  for (std::size_t bin = 0; bin < lengths.bins.size(); ++bin) {
    if (lengths.bins[bin] != 0) {
      const float height =
          (place.GetHeight() - px(4)) * std::log(lengths.bins[bin] + 1.0) / tallest;
      list.AddRectFilled(ImFloor(place.GetBL() + ImVec2(bin * width, -height - px(1))),
                         ImFloor(place.GetBL() + ImVec2((bin + 1) * width, 0)), ink);
    }
  }
  draw_text(labels.Min, {0, 0}, colour::dim, "0");
  draw_text({labels.GetCenter().x - px(6), labels.Min.y}, {0.5F, 0}, colour::dim, "cycles");
  draw_text(labels.GetTR(), {1, 0}, colour::dim,
            std::to_string(lengths.bins.size() * lengths.cycles_per_bin));
}

void draw_heading(const HandlerTiming& timing, ImRect place) {
  std::string verdict =
      timing.overruns == 1 ? "1 overrun" : fmt::format("{} overruns", timing.overruns);
  verdict += timing.lost != 0 ? fmt::format(", {} lost", timing.lost) : "";
  const FontScope small(Font::small);
  draw_text(place.GetTR() + ImVec2(0, px(2)), {1, 0},
            timing.overruns + timing.lost != 0 ? colour::bad : colour::good, verdict);
  place.Max.x -= ImGui::CalcTextSize(verdict.c_str()).x + px(8);
  const FontScope body(Font::body);
  ImGui::SetCursorScreenPos(place.Min);
  text(std::string(timing.name()), colour::of_vector(timing.vector));
  ImGui::SameLine();
  fitted_text(timing.handler.value_or(""), place.Max.x - ImGui::GetCursorScreenPos().x);
}

std::string figures_of(const HandlerTiming& timing) {
  const std::string own =
      fmt::format("mean {:.0f}, worst {}", timing.cycles.mean(), timing.cycles.max);
  return timing.period ? fmt::format("{} of {} cycles ({:.0f}%)", own, *timing.period,
                                     100.0 * timing.cycles.max / *timing.period)
                       : own + " cycles; it has no period";
}

/// What is known of a handler's calls beyond those that have been measured.
struct Forecast {
  /// It is given only while its assumptions hold.
  std::optional<Cycle> bound;
  std::string words = "bound after start-up";
  std::string explanation = "The bound is found once the program has run for two seconds.";
  ImU32 ink = colour::dim;
};

Forecast forecast_of(const HandlerTiming& timing, const bench::Status& status) {
  Forecast forecast;
  const Cycle period = timing.period.value_or(never);
  if (const auto found = status.bounds.find(timing.vector); found != status.bounds.end()) {
    const BoundMonitor::Handler& known = found->second;
    if (!known.cycles) {
      forecast = {.words = "no bound",
                  .explanation = known.reason + " `bigboard bound` tries harder, and takes hints."};
    } else if (known.is_broken) {
      forecast = {std::nullopt, "bound broken",
                  "This run has broken an assumption of the bound. Findings says which.",
                  colour::warning};
    } else {
      forecast = {
          known.cycles,
          fmt::format("bound {}{}", *known.cycles,
                      timing.cycles.max > timing.self.max
                          ? ", without the handlers that interrupt it"
                          : ""),
          fmt::format("For any input, a call takes at most {} cycles of its own.", *known.cycles),
          *known.cycles > period ? colour::warning : colour::dim};
      if (known.times) {
        forecast.explanation +=
            fmt::format(" It starts at most {} after its request.", known.times->latency);
      }
    }
  } else if (!status.bounds.empty()) {
    forecast = {.words = "no bound", .explanation = "Its vector had no handler during start-up."};
  }
  if (const auto xc32 = status.report.xc32_estimates.find(timing.vector);
      xc32 != status.report.xc32_estimates.end()) {
    forecast.explanation += fmt::format(
        " If XC32 compiled it, the worst call so far would take about {}.", xc32->second);
    if (xc32->second > period && timing.cycles.max <= period) {
      forecast.words += fmt::format("; worst about {} under XC32", xc32->second);
      forecast.ink = colour::warning;
    }
  }
  return forecast;
}

class TimingPanel : public Panel {
 public:
  [[nodiscard]] std::string title() const override { return "Timing"; }

  void draw(Bench& bench) override {
    const Report& report = bench.board.status().report;
    if (!report.counts_cycles) {
      wrapped_text("The host engine does not count cycles. For timing, use the mips engine.",
                   colour::dim);
      return;
    }
    if (report.interrupts.empty()) {
      wrapped_text("No interrupt has been taken yet.", colour::dim);
    }
    std::vector<HandlerTiming> busiest_first = report.interrupts;
    std::ranges::stable_sort(busiest_first, std::greater(), [](const HandlerTiming& timing) {
      return timing.period ? 1.0 / *timing.period : 0;
    });
    for (const HandlerTiming& timing : busiest_first) {
      draw_handler(bench, timing);
    }
  }

 private:
  static void draw_handler(Bench& bench, const HandlerTiming& timing) {
    const std::string name(timing.name());
    const Forecast forecast = forecast_of(timing, bench.board.status());
    ImRect place = space_left();
    place.Max.y = place.Min.y + px(60);
    if (ImGui::InvisibleButton(name.c_str(), ImMax(place.GetSize(), {1, 1}))) {
      bench.scope_inputs.show_worst_call(timing.vector);
    }
    mark(name);
    tip(
        fmt::format("{} calls; the shortest took {} cycles, and the latest start was {} after its "
                    "request. The histogram's heights are logarithmic.\n\n{}\n\nClick to see the "
                    "worst call on the scope.",
                    timing.calls, timing.cycles.min, timing.latency.max, forecast.explanation));
    const ImVec2 next_row = ImGui::GetCursorScreenPos();
    if (ImGui::IsItemHovered()) {
      ImGui::GetWindowDrawList()->AddRectFilled(place.Min, place.Max, colour::control, px(4));
    }
    place.Expand({-px(4), -px(2)});
    const ImRect histogram = cut_right(place, ImFloor(place.GetWidth() * 0.27F), px(12));
    draw_heading(timing, cut_top(place, px(16), px(2)));
    if (timing.period) {
      draw_budget_bar(timing, forecast.bound, cut_top(place, px(9), px(2)));
    }
    const FontScope small(Font::small);
    draw_text(cut_top(place, px(13)).Min, {0, 0}, colour::dim, figures_of(timing));
    draw_text(place.Min, {0, 0}, forecast.ink, forecast.words);
    const auto& calls = bench.board.status().calls;
    if (const auto found = calls.find(timing.vector); found != calls.end()) {
      draw_histogram(found->second, colour::of_vector(timing.vector), histogram);
    }
    ImGui::SetCursorScreenPos(next_row);
  }
};

}  // namespace

std::unique_ptr<Panel> timing_panel() { return std::make_unique<TimingPanel>(); }

}  // namespace bigboard::gui
