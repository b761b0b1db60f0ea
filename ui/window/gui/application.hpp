#pragma once

#include "ui/window/gui/bars.hpp"
#include "ui/window/gui/board_view.hpp"
#include "ui/window/gui/debug/source_view.hpp"
#include "ui/window/gui/scope/scope_panel.hpp"
#include "ui/window/gui/window.hpp"

namespace bigboard::gui {

/// The bench in its window.
class Application {
 public:
  /// Throws UserError for unusable options.
  Application(Window& window, bench::Platform& platform, const RunOptions& options, Image image,
              const bench::Settings& settings);

  void draw_frame();
  /// Does all the work of a frame except the drawing, for a window that cannot be seen.
  void update();
  /// Draws one more frame, and returns it.
  Picture photograph();
  /// Opens a file as if it had been dropped on the window.
  void open(const std::string& name);

  [[nodiscard]] Bench& bench() { return bench_; }

 private:
  void compose();
  void lay_out(ImRect room);
  void lay_out_board(ImRect& room, float gap);
  void lay_out_instruments(ImRect room, float gap);
  void lay_out_debugger(ImRect room, float gap);
  void ask_for_file();
  /// `part` is a landmark, which also names the file.
  void save_picture(const std::string& part);

  Window& window_;
  Bench bench_;
  Toolbar toolbar_;
  BoardView board_;
  ScopePanel scope_;
  SourceView source_;
  Docks docks_;
  bool was_debugging_ = false;
  /// The share of the width that the panels beside the source take.
  float details_share_ = 0.38F;
  unsigned titled_loads_ = 0;
};

}  // namespace bigboard::gui
