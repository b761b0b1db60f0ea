#pragma once

#include <emscripten/val.h>

#include "ui/web/bench/input_queue.hpp"
#include "ui/window/gui/window.hpp"

namespace bigboard::web {

/// The page's canvas. A window unit is one pixel of the screen, so text is sharp at any zoom.
class CanvasWindow : public gui::Window {
 public:
  /// `page` is a Host of ui/web/page/bench_types.js. Throws UserError without WebGL 2.
  explicit CanvasWindow(emscripten::val page);
  ~CanvasWindow() override;

  /// `pixel_ratio` is the number of the screen's pixels in one of the page's.
  void resize(int width, int height, float pixel_ratio);
  /// Types the text into the field that is being edited, as the keys for Paste would.
  void paste(const std::string& text);
  /// With a finger, dragging a list scrolls it.
  void set_touching(bool is_touching) { is_touching_ = is_touching; }
  [[nodiscard]] InputQueue& input() { return input_; }

  void begin_frame(bench::Settings& settings) override;
  void present() override;
  void set_title(const std::string& title) override;
  void ask_for_file(std::vector<std::string> endings) override;
  void ask_for_folder() override { page_.call<void>("askForFolder"); }

 private:
  [[nodiscard]] gui::FontFiles font_files() const override;

  emscripten::val page_;
  InputQueue input_;
  ImVec2 size_{1, 1};
  float pixel_ratio_ = 1;
  bool is_touching_ = false;
  double frame_began_ = 0;
  ImGuiMouseCursor cursor_ = ImGuiMouseCursor_Arrow;
  std::string clipboard_;
};

}  // namespace bigboard::web
