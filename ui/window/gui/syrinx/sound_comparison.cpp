#include "ui/window/gui/syrinx/sound_comparison.hpp"

namespace bigboard::gui {
namespace {

using bench::BoardPerformance;
using bench::SpectrogramImage;

void load_spectrogram(Texture& texture, const SpectrogramImage& spectrogram) {
  texture.load(SpectrogramImage::columns, SpectrogramImage::rows, spectrogram.pixels());
}

/// A source that plays `samples` about as loudly as the board sings. It keeps `fitted` alive,
/// because that owns the samples.
bench::SoundOutput::Source clip_of(const std::shared_ptr<const bench::FittedRecording>& fitted,
                                   std::span<const float> samples) {
  const auto [least, most] = std::ranges::minmax(fitted->recording.samples());
  return [fitted, samples, gain = 0.9F / std::max(-least, most)](std::span<float> out) mutable {
    const std::span<const float> part = samples.first(std::min(out.size(), samples.size()));
    std::ranges::transform(part, out.begin(), [&](float sample) { return gain * sample; });
    samples = samples.subspan(part.size());
    return part.size();
  };
}

}  // namespace

SoundComparison::SoundComparison(bench::Bench& bench,
                                 std::shared_ptr<const bench::FittedRecording> fitted)
    : fitted_(std::move(fitted)) {
  load_spectrogram(pictures_[original], fitted_->original);
  load_spectrogram(pictures_[model], fitted_->model);
  load_spectrogram(pictures_[board], SpectrogramImage(1, 1));
  if (bench.board.program() == "birdsong" && !bench.debugger.is_paused()) {
    play(bench, board);
  }
}

void SoundComparison::play(bench::Bench& bench, Version version) {
  stop(bench);
  playing_ = version;
  switch (version) {
  case original: bench.sound.play(clip_of(fitted_, fitted_->recording.samples())); break;
  case model: bench.sound.play(clip_of(fitted_, fitted_->fit.resynthesis)); break;
  case board: performance_.emplace(bench, fitted_); break;
  }
}

void SoundComparison::stop(bench::Bench& bench) {
  if (playing_ == board) {
    performance_->stop(bench);
  } else if (playing_) {
    bench.sound.play(nullptr);
  }
  playing_.reset();
}

void SoundComparison::update(bench::Bench& bench) {
  if (playing_ != board) {
    playing_ = bench.sound.seconds_played() ? playing_ : std::nullopt;
    return;
  }
  performance_->update(bench);
  const SpectrogramImage& spectrogram = performance_->spectrogram();
  if (std::exchange(board_columns_loaded_, spectrogram.columns_painted()) !=
      spectrogram.columns_painted()) {
    load_spectrogram(pictures_[board], spectrogram);
  }
  if (performance_->stage() == BoardPerformance::Stage::done) {
    playing_.reset();
  }
}

std::optional<double> SoundComparison::playhead(const bench::Bench& bench) const {
  if (playing_ != board) {
    return playing_ ? bench.sound.seconds_played() : std::nullopt;
  }
  if (performance_->stage() != BoardPerformance::Stage::singing) {
    return std::nullopt;
  }
  return static_cast<double>(performance_->samples().size()) / audio::rate;
}

std::string SoundComparison::remark_on(const bench::Bench& bench, Version version) const {
  if (version == original) {
    const bench::FitRequest& request = fitted_->request;
    const std::string part = fmt::format(", {:.2f} to {:.2f} s", request.excerpt.from,
                                         request.excerpt.from + fitted_->recording.seconds());
    return fmt::format("{}{}. Drag to fit a part.", request.file.filename().string(),
                       request.excerpt.is_whole() ? "" : part);
  }
  if (version == model) {
    const syrinx::Score& score = fitted_->fit.score;
    return fmt::format("The {} bird: score {:.2f}, timbre {:.2f} (by chance {:.2f}, {:.2f})",
                       fitted_->table.bird.name, score.likeness, score.timbre, score.shuffled,
                       score.shuffled_timbre);
  }
  if (bench.board.program() != "birdsong") {
    return "Playing it opens birdsong";
  }
  if (playing_ == board && performance_->stage() != BoardPerformance::Stage::singing) {
    return "Sending the song over serial…";
  }
  return fmt::format("DAC A: timbre {:.2f}, in {:.0f}% of the board's room",
                     fitted_->song.score.timbre, std::ceil(100 * fitted_->upload.share_of_room));
}

void SoundComparison::follow_drag(const Chart& chart, std::optional<double> held,
                                  Gesture& gesture) {
  if (held) {
    drag_ = {drag_ ? drag_->first : *held, *held};
  }
  if (!drag_) {
    return;
  }
  const double from = std::min(drag_->first, drag_->second);
  const double to = std::max(drag_->first, drag_->second);
  const ImVec2 corner = chart.at(from, SpectrogramImage::highest_hertz);
  const ImVec2 opposite = chart.at(to, 0);
  // Anything shorter is a click, or too short to fit.
  constexpr double shortest_seconds = 0.025;
  const bool is_part = opposite.x - corner.x > px(6) && to - from > shortest_seconds;
  if (is_part) {
    ImGui::GetWindowDrawList()->AddRectFilled(corner, opposite, IM_COL32(255, 255, 255, 60));
    gesture.selected = held ? std::nullopt : std::optional(Excerpt{from, to});
  } else {
    gesture.pointed = held;
  }
  if (!held) {
    drag_.reset();
  }
}

void SoundComparison::draw_heading(bench::Bench& bench, Version version, ImRect place) {
  constexpr std::array names{"Original", "Model", "Board"};
  const bool is_playing = playing_ == version;
  ImGui::SetCursorScreenPos(place.Min);
  if (button(fmt::format("{0} {1}###{1}", is_playing ? "■" : "▶", names[version]), {px(92), 0},
             is_playing ? colour::accent : 0)) {
    is_playing ? stop(bench) : play(bench, version);
  }
  mark(names[version]);
  ImGui::SameLine(0, px(10));
  fitted_text(remark_on(bench, version), place.Max.x - ImGui::GetCursorScreenPos().x, colour::dim);
}

SoundComparison::Gesture SoundComparison::draw(bench::Bench& bench, ImRect place,
                                               double cursor_seconds) {
  const CompactScope compact;
  const double seconds = fitted_->recording.seconds();
  const float height = ImFloor(place.GetHeight() / pictures_.size());
  Gesture gesture;
  for (const Version version : {original, model, board}) {
    ImRect row = cut_top(place, height - px(5), px(5));
    draw_heading(bench, version, cut_top(row, ImGui::GetFrameHeight()));
    cut_right(row, px(6));  // for the last label
    const Chart chart(row, {"Time", "s", {0, seconds}},
                      {"Frequency", "Hz", {0, SpectrogramImage::highest_hertz}});
    ImGui::GetWindowDrawList()->AddImage(pictures_[version].id(), chart.screen().Min,
                                         chart.screen().Max);
    chart.draw_curve({{cursor_seconds, 0}, {cursor_seconds, SpectrogramImage::highest_hertz}},
                     colour::probes[1]);
    const std::optional<ImVec2> held = chart.held_at(fmt::format("take {}", version + 1));
    if (version == original) {
      follow_drag(chart, held ? std::optional(held->x * seconds) : std::nullopt, gesture);
    } else if (held) {
      gesture.pointed = held->x * seconds;
    }
  }
  return gesture;
}

}  // namespace bigboard::gui
