#pragma once

#include "ui/desktop/file_browser.hpp"
#include "ui/window/gui/window.hpp"

struct GLFWwindow;

namespace bigboard::desktop {

/// The desktop's window. It appears at its first frame.
class GlfwWindow : public gui::Window {
 public:
  /// Throws UserError if there is no display.
  explicit GlfwWindow(const bench::Settings& settings);
  ~GlfwWindow() override;

  /// It first waits until a frame is due. A change of size is noted in `settings`.
  void begin_frame(bench::Settings& settings) override;
  void present() override;
  void set_title(const std::string& title) override;

  void ask_for_file(std::vector<std::string> endings) override;
  void ask_for_folder() override { browser_.show_folders(); }
  void draw_dialogs() override;

  [[nodiscard]] bool is_closing() const;
  /// The place of the top left corner on the desktop.
  [[nodiscard]] ImVec2 position() const;

 private:
  struct Library {
    Library();
    ~Library();
  };

  [[nodiscard]] gui::FontFiles font_files() const override;
  void follow_screen(int text_size);
  void hold_brief_keys();

  Library library_;
  GLFWwindow* window_;
  gui::FileBrowser browser_;
  bool is_software_ = false;
  bool is_shown_ = false;
  bool was_clicked_ = false;
  double frame_began_ = 0;
  ImVec2 first_size_;
  std::vector<int> pressed_keys_;
  std::vector<int> held_keys_;
};

}  // namespace bigboard::desktop
