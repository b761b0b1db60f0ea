#pragma once

#include <atomic>
#include <functional>
#include <string>

#include "tests/ui/window/desktop/desktop.hpp"
#include "ui/desktop/desktop_platform.hpp"
#include "ui/desktop/glfw_window.hpp"
#include "ui/window/gui/application.hpp"

namespace bigboard::test {

/// Works the real window through the X server, as a person at the mouse and keys would.
class User {
 public:
  /// Without a `clock`, each frame that wait_until() draws counts as a tenth of a second. The board
  /// then cannot run far ahead of the test, however slowly the window is drawn.
  User(const Home& home, const RunOptions& options, const bench::Clock& clock = nullptr);

  /// Draws frames until `is_done`. Throws if that takes minutes.
  void wait_until(const std::function<bool()>& is_done);
  void wait_for_time(double simulated_seconds);
  /// Lets the board run for at least this long after it has taken all earlier input.
  void run_for(double simulated_seconds);
  /// Of a landmark, once it is there.
  ImRect place_of(const std::string& name);

  void click(const std::string& name);
  /// Clicks at `share` of the way from its top left corner. Returns that point.
  ImVec2 click_at(const std::string& name, ImVec2 share);
  void drag(const std::string& name, ImVec2 by);
  /// Keeps the button down at `share` of the way from its top left corner, until `is_done`.
  void hold(const std::string& name, ImVec2 share, const std::function<bool()>& is_done);
  /// Positive is away from the user.
  void scroll(const std::string& name, int clicks);
  /// "\n" is Enter.
  void type(const std::string& text);

  std::atomic<unsigned> frames_drawn = 0;
  desktop::GlfwWindow window{bench::Settings()};
  desktop::DesktopPlatform platform;
  gui::Application application;
  bench::Bench& bench = application.bench();

 private:
  void xdotool(const std::string& arguments) const;
  void move_to(ImVec2 place);
  void set_button(bool down);

  const Home& home_;
};

}  // namespace bigboard::test
