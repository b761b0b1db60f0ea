#include "sim/base/io/error.hpp"
#include "sim/base/io/output_file.hpp"
#include "sim/base/io/text.hpp"
#include "sim/base/signal/tone.hpp"
#include "ui/window/bench/live_syrinx.hpp"
#include "ui/window/gui/panels/panels.hpp"
#include "ui/window/gui/syrinx/pad.hpp"
#include "ui/window/gui/syrinx/sound_comparison.hpp"
#include "ui/window/scope/steps.hpp"

namespace bigboard::gui {
namespace {

class SyrinxPanel : public Panel {
 public:
  [[nodiscard]] std::string title() const override { return "Syrinx"; }
  [[nodiscard]] bool needs_all_room() const override { return true; }
  [[nodiscard]] std::vector<std::string> file_endings() const override {
    return bench::recording_endings();
  }

  bool open(Bench& bench, const std::filesystem::path& file) override {
    if (std::ranges::count(file_endings(), lower_case(file.extension().string())) == 0) {
      return false;
    }
    start_fit(bench, file, {});
    return true;
  }

  void update(Bench& bench) override {
    if (job_) {
      take_fitted(bench);
    }
    if (comparison_) {
      comparison_->update(bench);
    }
    shown_seconds_ = comparison_ ? comparison_->playhead(bench).value_or(cursor_seconds_) : 0;
  }

  void draw(Bench& bench) override {
    ImRect room = space_left();
    ImRect left = cut_left(room, ImFloor(room.GetWidth() * 0.42F), px(14));
    draw_bird_row(bench, cut_top(left, ImGui::GetFrameHeight(), px(4)));
    const ImRect voice = cut_bottom(left, ImFloor(left.GetHeight() * 0.32F), px(6));
    draw_heading(cut_top(left, ImGui::GetFrameHeight()),
                 fitted_ ? "Hold to play. Lighter is likelier here." : "Hold the pad to play");
    std::optional<syrinx::Controls> blown = pad_.draw(left, bird_, fitted_, frame());
    draw_voice(voice);

    if (job_) {
      draw_progress(room);
    } else if (!fitted_) {
      draw_invitation(room);
    } else if (draw_fitted(bench, room)) {
      blown = fitted_->fit.path[frame()].controls;
    }
    sound(bench, blown);
  }

 private:
  [[nodiscard]] std::size_t frame() const {
    const std::size_t nearest = std::lround(shown_seconds_ / syrinx::frame_seconds(1));
    return fitted_ ? std::min(nearest, fitted_->fit.path.size() - 1) : 0;
  }

  void start_fit(Bench& bench, const std::filesystem::path& file, const Excerpt& excerpt) {
    job_.reset();
    request_ = {file, excerpt, request_.bird};
    job_ = bench.platform.start_fit(request_);
  }

  void take_fitted(Bench& bench) {
    try {
      if (std::shared_ptr<const bench::FittedRecording> fitted = job_->take()) {
        job_.reset();
        show(bench, std::move(fitted));
      }
    } catch (const UserError& error) {
      job_.reset();
      bench.messages.error = error.what();
    }
  }

  void show(Bench& bench, std::shared_ptr<const bench::FittedRecording> fitted) {
    forget_fitted(bench);
    fitted_ = std::move(fitted);
    use_bird(fitted_->table.bird);
    comparison_.emplace(bench, fitted_);
    cursor_seconds_ = syrinx::frame_seconds(fitted_->recording.loudest_frame());
    bench.messages.error.clear();
    if (!fitted_->note.empty()) {
      bench.messages.remark(fitted_->note);
    }
  }

  void forget_fitted(Bench& bench) {
    if (comparison_) {
      comparison_->stop(bench);
    }
    comparison_.reset();
    fitted_.reset();
  }

  void sound(Bench& bench, const std::optional<syrinx::Controls>& controls) {
    if (!controls || controls->pressure == 0) {
      voice_.release();
      return;
    }
    if (comparison_) {
      comparison_->stop(bench);
    }
    voice_.blow(bench.sound, *controls);
    last_blown_ = *controls;
  }

  void use_bird(const syrinx::Bird& bird) {
    if (bird.name != bird_.name) {
      bird_ = bird;
      voice_ = bench::LiveSyrinx(bird_);
      last_blown_ = {};
    }
  }

  /// With `std::nullopt`, each fit chooses its bird.
  void choose_bird(Bench& bench, const std::optional<syrinx::Bird>& bird) {
    request_.bird = bird;
    use_bird(bird.value_or(bird_));
    if (job_ || fitted_) {
      const bench::FitRequest last = job_ ? request_ : fitted_->request;
      start_fit(bench, last.file, last.excerpt);
    }
    forget_fitted(bench);
  }

  void draw_bird_row(Bench& bench, ImRect place) {
    const Area area("bird", place, Area::Look::bare);
    std::vector<std::string> names{"auto"};
    int chosen = 0;
    for (const syrinx::Bird& bird : syrinx::built_in_birds()) {
      if (request_.bird && bird.name == request_.bird->name) {
        chosen = static_cast<int>(names.size());
      }
      names.push_back(bird.name);
    }
    caption("Bird", px(38));
    if (const auto picked = segments(names, chosen, share_of_row(1)); picked && picked != chosen) {
      choose_bird(bench, *picked == 0 ? std::nullopt
                                      : std::optional(syrinx::built_in_birds()[*picked - 1]));
    }
  }

  static void draw_heading(ImRect place, const std::string& words) {
    ImGui::SetCursorScreenPos(place.Min);
    ImGui::AlignTextToFramePadding();
    fitted_text(words, place.GetWidth(), colour::dim);
  }

  void draw_voice(ImRect place) {
    const std::span<const float> power =
        analyzer_.power(voice_.recent(), voice_.recent().size() / 2);
    const signal::Tone peak = signal::strongest_peak(
        power, static_cast<double>(audio::rate) / analyzer_.transform_size(), {.lowest_hertz = 40});
    const bool has_voice = peak.amplitude > 1e-4;
    draw_heading(
        cut_top(place, ImGui::GetFrameHeight()),
        last_blown_.pressure == 0
            ? "The model's spectrum"
            : fmt::format("{:.0f} Pa, {:.3g} N/m: {}", last_blown_.pressure, last_blown_.tension,
                          has_voice ? "peak " + scope::with_prefix(peak.hertz, "Hz") : "silent"));
    draw_spectrum(place, power, bench::SpectrogramImage::highest_hertz, -90);
  }

  static void draw_invitation(ImRect place) {
    ImGui::GetWindowDrawList()->AddRect(place.Min, place.Max, colour::axis, px(7), 0, px(1));
    draw_text(place.GetCenter(), {0.5F, 1.2F}, colour::text,
              "Drop a recording of a bird, or open one");
    draw_text(place.GetCenter(), {0.5F, -0.2F}, colour::dim,
              "The model and the board will sing it");
  }

  void draw_progress(ImRect place) {
    const ImVec2 size{place.GetWidth() * 0.7F, ImGui::GetFrameHeight()};
    const ImVec2 corner = ImFloor(place.GetCenter() - size / 2);
    draw_text(corner, {0, 1.3F}, colour::text, job_->stage());
    ImGui::SetCursorScreenPos(corner);
    ImGui::PushStyleColor(ImGuiCol_PlotHistogram, colour::accent);
    ImGui::ProgressBar(job_->share_done(), size);
    ImGui::PopStyleColor();
    ImGui::SetCursorScreenPos(corner + ImVec2(0, size.y + px(8)));
    if (button("Cancel")) {
      job_.reset();
    }
  }

  /// Takes a line from the top of `place` for each warning.
  void draw_warnings(ImRect& place) const {
    for (const std::string& warning : fitted_->warnings()) {
      const ImRect line = cut_top(place, ImGui::GetTextLineHeight(), px(4));
      ImGui::SetCursorScreenPos(line.Min);
      fitted_text("Warning: " + warning, line.GetWidth(), colour::warning);
      mark("fit warning");
    }
  }

  /// Returns whether the user is holding a place on the fitted path.
  bool draw_fitted(Bench& bench, ImRect place) {
    const ImRect controls = cut_bottom(place, ImGui::GetFrameHeight(), px(4));
    draw_warnings(place);
    const auto [pointed, selected] = comparison_->draw(bench, place, shown_seconds_);
    cursor_seconds_ = pointed.value_or(cursor_seconds_);

    const Area area("path", controls, Area::Look::bare);
    caption("Fitted path", px(78));
    const bench::FitRequest& shown = fitted_->request;
    const int buttons = shown.excerpt.is_whole() ? 1 : 2;
    ImGui::SetNextItemWidth(-px(98) * buttons);
    if (float seconds = shown_seconds_;
        slider("##path", seconds, 0, fitted_->recording.seconds(), "%.3f s")) {
      cursor_seconds_ = seconds;
    }
    const bool is_held = pointed || ImGui::IsItemActive();
    cursor_seconds_ = std::clamp(cursor_seconds_ + wheel_clicks() * syrinx::frame_seconds(1), 0.0,
                                 fitted_->recording.seconds());
    if (is_held) {
      comparison_->stop(bench);
      shown_seconds_ = cursor_seconds_;
    }
    tip("Hold it to sing the recording's controls at your own pace. The wheel steps by a frame.");
    ImGui::SameLine();
    if (button("Save song", {buttons == 1 ? share_of_row(1) : px(90), 0})) {
      bench.save_file(shown.file.stem().string(), ".song",
                      [&](OutputFile& file) { file.write(fitted_->song.text); });
    }
    tip("Saves the board's version as a song file");
    if (!shown.excerpt.is_whole()) {
      ImGui::SameLine();
      if (button("Whole file", {share_of_row(1), 0})) {
        start_fit(bench, shown.file, {});
      }
    }
    if (selected) {
      start_fit(bench, shown.file,
                {shown.excerpt.from + selected->from, shown.excerpt.from + *selected->to});
    }
    return is_held;
  }

  syrinx::Bird bird_ = syrinx::built_in_birds().front();
  bench::LiveSyrinx voice_{bird_};
  syrinx::Controls last_blown_;
  signal::SpectrumAnalyzer analyzer_{bench::LiveSyrinx::recent_samples,
                                     2 * bench::LiveSyrinx::recent_samples,
                                     signal::Window::blackman_harris};
  Pad pad_;
  /// The last fit that was asked for. Its bird is the user's choice.
  bench::FitRequest request_;
  std::unique_ptr<bench::FitJob> job_;
  std::shared_ptr<const bench::FittedRecording> fitted_;
  std::optional<SoundComparison> comparison_;
  double cursor_seconds_ = 0;
  /// The same as the cursor, unless a version of the song is playing.
  double shown_seconds_ = 0;
};

}  // namespace

std::unique_ptr<Panel> syrinx_panel() { return std::make_unique<SyrinxPanel>(); }

}  // namespace bigboard::gui
