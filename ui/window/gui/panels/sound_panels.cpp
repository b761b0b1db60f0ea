#include "sim/base/signal/tone.hpp"
#include "ui/window/gui/chart.hpp"
#include "ui/window/gui/panels/panels.hpp"
#include "ui/window/gui/scope/cursors.hpp"
#include "ui/window/gui/scope/saving.hpp"
#include "ui/window/gui/scope/time_axis.hpp"
#include "ui/window/gui/texture.hpp"
#include "ui/window/scope/sound_analysis.hpp"
#include "ui/window/scope/steps.hpp"

namespace bigboard::gui {
namespace {

using scope::SoundTrack;
using scope::Spectrogram;

constexpr double lowest_peak_hertz = 40;

/// Such as "Peak 1.74 kHz, -6.0 dB".
std::string describe_peak(std::span<const float> power, double bin_hertz) {
  const signal::Tone peak =
      signal::strongest_peak(power, bin_hertz, {.lowest_hertz = lowest_peak_hertz});
  const double level = signal::decibels(peak.amplitude * peak.amplitude);
  return level > Spectrogram::floor_decibels
             ? fmt::format("Peak {}, {:.1f} dB", scope::with_prefix(peak.hertz, "Hz"), level)
             : "Silent";
}

class SpectrogramPanel : public Panel {
 public:
  [[nodiscard]] std::string title() const override { return "Spectrogram"; }

  void draw(Bench& bench) override {
    const scope::SoundView view = scope::sound_view(bench.scope, bench.scope_inputs.live());
    load_changes(view);
    ImRect place = space_left();
    const ImRect key = cut_right(place, px(40));
    const Chart chart(place, {"Time", "s", view.seconds}, {"Frequency", "Hz", {0, top_hertz}});
    const ImRect& screen = chart.screen();
    const scope::Range ring = spectrogram_.shown();
    ImGui::GetWindowDrawList()->AddImage(
        texture_.id(), screen.Min, screen.Max,
        ImVec2(ring.low, 1 - top_hertz / Spectrogram::highest_hertz), ImVec2(ring.high, 1));
    draw_key({key.Min.x, screen.Min.y, key.Max.x, screen.Max.y});
    const TimeAxis axis{view.seconds, view.recording.within(view.seconds), screen.Min.x,
                        screen.GetWidth()};
    if (!view.is_scope_screen && !bench.scope.is_running()) {
      draw_time_mark(axis, bench.scope.screen().middle(), screen, faded(colour::text, 150));
    }
    draw_board_time(bench, axis, screen);
    draw_save_button(bench, {place.Min.x, place.Max.y - px(16)});
    take_mouse(bench, view, axis, screen);
  }

 private:
  static constexpr double top_hertz = 10'000;

  void load_changes(const scope::SoundView& view) {
    const scope::Range changed = spectrogram_.paint(view);
    if (!std::exchange(is_loaded_, true)) {
      texture_.load(Spectrogram::columns, Spectrogram::rows, spectrogram_.pixels());
    } else if (!changed.empty()) {
      texture_.load_columns(changed.low, changed.size() + 1, spectrogram_.pixels());
    }
  }

  static void draw_save_button(Bench& bench, ImVec2 corner) {
    const FontScope small(Font::small);
    ImGui::SetCursorScreenPos(corner);
    if (link("Save", "Save spectrogram")) {
      save_spectrogram(bench);
    }
    tip("Saves this stretch as a labelled picture");
  }

  void draw_readout(const scope::SoundView& view, double seconds, ImRect screen) {
    scope::SpectrumMeter& meter = spectrogram_.meter();
    const std::span<const float> power =
        meter.power(view.recording.sound, seconds * SoundTrack::rate);
    const double hertz =
        top_hertz * ImSaturate((screen.Max.y - ImGui::GetMousePos().y) / screen.GetHeight());
    const double level = signal::decibels(power[std::lround(hertz / meter.bin_hertz())]);
    const std::string words = fmt::format(
        "{:.3f} s, {}: {}.  {}", seconds, scope::with_prefix(hertz, "Hz", 3),
        level > Spectrogram::floor_decibels ? fmt::format("{:.0f} dB", level) : "silent",
        describe_peak(power, meter.bin_hertz()));
    const FontScope small(Font::small);
    const ImVec2 size = ImGui::CalcTextSize(words.c_str()) + ImVec2(px(8), px(4));
    ImGui::GetWindowDrawList()->AddRectFilled(screen.Min, screen.Min + size,
                                              faded(colour::screen, 200));
    draw_text(screen.Min + ImVec2(px(4), px(2)), {0, 0}, colour::text, words);
    landmarks()["spectrogram readout"] = {screen.Min, screen.Min + size};
  }

  /// Zooming and dragging turn the scope's own knobs, so the two stay together.
  void take_mouse(Bench& bench, const scope::SoundView& view, const TimeAxis& axis, ImRect screen) {
    const bool is_dragged = drag_handle("spectrogram", screen, ImGuiMouseCursor_Arrow);
    const double seconds = axis.seconds_at(ImGui::GetMousePos().x);
    if (ImGui::IsItemHovered()) {
      draw_readout(view, seconds, screen);
    }
    if (was_clicked_in_place() && seconds <= axis.recorded.high) {
      bench.go_to_cause({Listening::parse(bench.speaker.output()).nets.front()}, seconds);
    }
    const int clicks = wheel_clicks();
    if ((is_dragged || clicks != 0) && !view.is_scope_screen) {
      bench.scope.show_exactly(view.recording, view.seconds);
    }
    if (is_dragged) {
      bench.scope.pan(ImGui::GetIO().MouseDelta.x / screen.GetWidth() * scope::divisions_across);
    }
    if (clicks < 0 ||
        (clicks > 0 && bench.scope.screen().size() > 1.5 * scope::shortest_sound_view)) {
      bench.scope.zoom(clicks > 0 ? -1 : 1, (seconds - view.seconds.low) / view.seconds.size());
    }
  }

  static void draw_key(ImRect place) {
    const FontScope small(Font::small);
    const ImRect bar = cut_left(place, px(7), px(4));
    for (int row = 0; row < bar.GetHeight(); ++row) {
      ImGui::GetWindowDrawList()->AddRectFilled({bar.Min.x, bar.Min.y + row},
                                                {bar.Max.x, bar.Min.y + row + 1},
                                                rgb(plot::heat_colour(1 - row / bar.GetHeight())));
    }
    draw_text(place.Min, {0, 0}, colour::dim, "0 dB");
    draw_text(place.GetBL(), {0, 1}, colour::dim,
              fmt::format("−{:g}", -Spectrogram::floor_decibels));
  }

  Texture texture_{Texture::Scaling::smooth};
  Spectrogram spectrogram_;
  bool is_loaded_ = false;
};

class SpectrumPanel : public Panel {
 public:
  [[nodiscard]] std::string title() const override { return "Spectrum"; }

  void draw(Bench& bench) override {
    constexpr double top_hertz = 20'000;
    constexpr double floor_decibels = -120;
    // A stopped scope holds the spectrum at the middle of its screen.
    const bool is_live = bench.scope.is_running();
    const SoundTrack& sound = (is_live ? bench.scope_inputs.live() : bench.scope.shown()).sound;
    const std::int64_t latest = sound.end() - meter_.half_window();
    const std::int64_t held = bench.scope.screen().middle() * SoundTrack::rate;
    const std::span<const float> power =
        meter_.power(sound, is_live ? latest : std::min(held, latest));
    const Chart chart = draw_spectrum(space_left(), power, top_hertz, floor_decibels);
    const FontScope small(Font::small);
    draw_text(chart.screen().GetTR() + ImVec2(-px(6), px(4)), {1, 0}, colour::text,
              describe_peak(power, meter_.bin_hertz()));
  }

 private:
  scope::SpectrumMeter meter_{2048};
};

}  // namespace

std::unique_ptr<Panel> spectrogram_panel() { return std::make_unique<SpectrogramPanel>(); }
std::unique_ptr<Panel> spectrum_panel() { return std::make_unique<SpectrumPanel>(); }

}  // namespace bigboard::gui
