#pragma once

#include <string>
#include <vector>

#include "sim/base/picture/png.hpp"
#include "ui/window/bench/settings.hpp"
#include "ui/window/gui/widgets.hpp"

namespace bigboard::gui {

/// Where the bench is drawn, and where the user's input comes from: a window on a desktop, or a
/// canvas in a browser. This class owns the context of Dear ImGui. A derived class sets up OpenGL
/// and ImGui's renderer for it.
class Window {
 public:
  Window();
  virtual ~Window();
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;

  /// Takes in events, and begins a frame of ImGui.
  virtual void begin_frame(bench::Settings& settings) = 0;
  /// Draws the frame, which can then be read until it is presented.
  static void render();
  [[nodiscard]] Picture read_pixels(ImRect area) const;
  virtual void present() = 0;
  virtual void set_title(const std::string& title) = 0;

  /// Lets the user choose a built-in program, or a file with one of these lower-case endings.
  virtual void ask_for_file(std::vector<std::string> endings) = 0;
  /// Lets the user choose a folder in which to look for sources.
  virtual void ask_for_folder() = 0;
  /// Draws either question, if it is asked within the window.
  virtual void draw_dialogs() {}
  /// What the user has chosen or dropped since the last call.
  std::vector<std::string> take_opened_files() { return std::exchange(opened_files_, {}); }
  std::vector<std::string> take_opened_folders() { return std::exchange(opened_folders_, {}); }
  void add_opened_file(const std::string& name) { opened_files_.push_back(name); }
  void add_opened_folder(const std::string& name) { opened_folders_.push_back(name); }

 protected:
  /// Applies the theme at the `wanted` scale, or at a smaller one if the layout would not fit in
  /// `size`. The units are those of apply_theme().
  void fit_theme(ImVec2 size, float wanted, float density);

 private:
  [[nodiscard]] virtual FontFiles font_files() const = 0;

  std::vector<std::string> opened_files_;
  std::vector<std::string> opened_folders_;
  float scale_ = 0;
  float density_ = 0;
};

}  // namespace bigboard::gui
