#pragma once

#include <array>
#include <optional>

#include "ui/window/bench/board_performance.hpp"
#include "ui/window/gui/chart.hpp"
#include "ui/window/gui/texture.hpp"

namespace bigboard::gui {

/// Shows and plays three versions of a song: the recording, the model's and the board's.
class SoundComparison {
 public:
  /// The board sings at once, if that needs no other firmware.
  SoundComparison(bench::Bench& bench, std::shared_ptr<const bench::FittedRecording> fitted);

  void update(bench::Bench& bench);
  /// What the user did with the mouse. Times are in seconds from the start of the pictures.
  struct Gesture {
    /// The time under the mouse, while its button is down.
    std::optional<double> pointed;
    /// The part of the original that was dragged over, once the button is up.
    std::optional<Excerpt> selected;
  };
  /// Marks `cursor_seconds`.
  Gesture draw(bench::Bench& bench, ImRect place, double cursor_seconds);
  /// The position in seconds of the version that is playing.
  [[nodiscard]] std::optional<double> playhead(const bench::Bench& bench) const;
  void stop(bench::Bench& bench);

 private:
  enum Version : std::size_t { original, model, board };

  void play(bench::Bench& bench, Version version);
  void follow_drag(const Chart& chart, std::optional<double> held, Gesture& gesture);
  void draw_heading(bench::Bench& bench, Version version, ImRect place);
  [[nodiscard]] std::string remark_on(const bench::Bench& bench, Version version) const;

  std::shared_ptr<const bench::FittedRecording> fitted_;
  std::optional<bench::BoardPerformance> performance_;
  std::optional<Version> playing_;
  /// Where the button went down on the original, and where the mouse is.
  std::optional<std::pair<double, double>> drag_;
  std::size_t board_columns_loaded_ = 0;
  std::array<Texture, 3> pictures_{Texture(Texture::Scaling::smooth),
                                   Texture(Texture::Scaling::smooth),
                                   Texture(Texture::Scaling::smooth)};
};

}  // namespace bigboard::gui
