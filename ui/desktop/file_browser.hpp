#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace bigboard::gui {

/// The dialog that opens a file, a folder of sources or a built-in program.
class FileBrowser {
 public:
  /// Lists folders, and files with these lower-case endings.
  void show(std::vector<std::string> endings);
  /// Lists folders and sources, and lets the user choose only a folder.
  void show_folders();
  [[nodiscard]] bool asks_for_folder() const { return asks_for_folder_; }
  /// Returns what the user has chosen, once.
  std::optional<std::string> draw();

 private:
  struct Entry {
    bool is_file;
    std::string name;
    bool operator<(const Entry& other) const {
      return std::tie(is_file, name) < std::tie(other.is_file, other.name);
    }
  };

  void enter(const std::filesystem::path& folder);
  std::optional<std::string> draw_contents();
  std::optional<std::string> draw_entries();
  /// Enters a folder, or returns a file.
  std::optional<std::string> follow(const std::filesystem::path& path);

  std::vector<std::string> endings_;
  std::vector<std::string> built_ins_;
  std::filesystem::path folder_ = ".";
  std::string typed_;
  std::vector<Entry> entries_;
  bool is_wanted_ = false;
  bool asks_for_folder_ = false;
};

}  // namespace bigboard::gui
