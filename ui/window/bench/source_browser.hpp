#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/analysis/debugger/source_finder.hpp"
#include "ui/window/bench/remote_debugger.hpp"

namespace bigboard::bench {

/// Returns the place that a line of a message starts with, such as "main.c:93: error: ...".
std::optional<SourceLine> place_in_message(std::string_view line);

/// A source file as the window lists it.
struct SourceText {
  /// As the firmware or a message names it.
  std::string path;
  /// There are none if the file was not found. Tabs have become spaces.
  std::vector<std::string> lines;
  /// The numbers of the lines that have code, in rising order.
  std::vector<int> lines_with_code;
  /// It has been saved since the firmware was built from it, so its lines may have moved.
  bool is_newer = false;
  /// It grows each time that a file is read.
  unsigned revision = 0;
};

/// Finds the firmware's sources, and decides which file and line the window shows.
class SourceBrowser {
 public:
  explicit SourceBrowser(RemoteDebugger& debugger) : debugger_(debugger) {}

  /// Call it each time that firmware starts.
  void start(const Setup& setup);
  /// Follows the board to each place where it halts. Call it after the debugger's own update.
  void update();

  [[nodiscard]] bool is_open() const { return debugger_.request.shows_source; }
  void set_open(bool open);
  /// Shows a file. `name` is one of files().
  void show_file(const std::string& name);
  /// Shows and marks a line. Its path may be only the file's name.
  void show_line(const SourceLine& line);
  /// Shows a frame of the call stack, with its variables.
  void show_frame(std::size_t index);
  /// At the next halt, the frame of the marked line or else the innermost one with a source is
  /// shown, and not a routine of a library. Call it with a command that jumps.
  void expect_jump();
  /// Searches this folder too, before all others. Throws UserError.
  void add_folder(const std::filesystem::path& folder);

  /// The files that have code.
  [[nodiscard]] const std::vector<std::string>& files() const;
  /// Its path is empty if the board is at code that has no lines.
  [[nodiscard]] const SourceText& text() const { return text_; }
  /// The line of an error or a finding in text(), or 0.
  [[nodiscard]] int marked_line() const { return marked_line_; }
  /// The line of text() to scroll to, once.
  std::optional<int> take_line_to_reveal() { return std::exchange(line_to_reveal_, std::nullopt); }

 private:
  [[nodiscard]] std::optional<std::filesystem::path> find(const std::string& name);
  [[nodiscard]] std::optional<std::size_t> frame_for_jump();
  void show_start();
  void read(const std::string& name);

  RemoteDebugger& debugger_;
  Symbols symbols_;
  std::filesystem::file_time_type started_;
  /// The folders to search, of which the last is preferred.
  std::vector<std::filesystem::path> usual_folders_;
  std::vector<std::filesystem::path> opened_folders_;
  /// It is made at the first search, because listing folders takes time.
  std::optional<SourceFinder> finder_;

  SourceText text_;
  unsigned reads_ = 0;
  int marked_line_ = 0;
  std::optional<int> line_to_reveal_;
  bool expects_jump_ = false;
};

}  // namespace bigboard::bench
