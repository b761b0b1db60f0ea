#include "ui/desktop/file_browser.hpp"

#include <algorithm>
#include <utility>

#include "sim/base/io/text.hpp"
#include "sim/board/loader/loader.hpp"
#include "ui/window/gui/widgets.hpp"

namespace bigboard::gui {

void FileBrowser::show(std::vector<std::string> endings) {
  endings_ = std::move(endings);
  endings_.insert(endings_.end(), {".so", ".c", ".zip"});
  built_ins_ = built_in_programs().names();
  is_wanted_ = true;
  asks_for_folder_ = false;
  enter(folder_);
}

void FileBrowser::show_folders() {
  endings_ = {".c", ".h"};
  is_wanted_ = asks_for_folder_ = true;
  enter(folder_);
}

void FileBrowser::enter(const std::filesystem::path& folder) {
  std::error_code error;
  folder_ = std::filesystem::weakly_canonical(folder, error);
  typed_ = (folder_ / "").string();
  entries_.clear();
  for (std::filesystem::directory_iterator entry(folder_, error); !error && entry != end(entry);
       entry.increment(error)) {
    const std::filesystem::path name = entry->path().filename();
    std::error_code ignored;
    const bool is_file = !entry->is_directory(ignored);
    const bool is_known = std::ranges::count(endings_, lower_case(name.extension().string())) != 0;
    if (!name.string().starts_with('.') && (!is_file || is_known)) {
      entries_.push_back({is_file, name});
    }
  }
  std::sort(entries_.begin(), entries_.end());
  entries_.insert(entries_.begin(), {false, ".."});
}

std::optional<std::string> FileBrowser::follow(const std::filesystem::path& path) {
  if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) {
    enter(path);
    return std::nullopt;
  }
  return asks_for_folder_ ? path.parent_path() : path;
}

std::optional<std::string> FileBrowser::draw_entries() {
  std::optional<std::filesystem::path> clicked;
  ImGui::BeginChild("entries", {0, -ImGui::GetFrameHeightWithSpacing() - px(4)}, true);
  for (const Entry& entry : entries_) {
    const IdScope id(entry.name);
    if (ImGui::Selectable("##entry", false, ImGuiSelectableFlags_DontClosePopups)) {
      clicked = folder_ / entry.name;
    }
    const std::string label = entry.name + (entry.is_file ? "" : "/");
    mark(label);
    ImGui::SameLine(0, 0);
    text(label, entry.is_file ? colour::text : colour::dim);
  }
  ImGui::EndChild();
  return clicked ? follow(*clicked) : std::nullopt;
}

std::optional<std::string> FileBrowser::draw_contents() {
  std::optional<std::string> chosen;
  if (!asks_for_folder_) {
    caption("Built in", px(62));
    for (const std::string& name : built_ins_) {
      chosen = button(name) ? std::string(built_in_prefix) + name : chosen;
      ImGui::SameLine();
    }
    ImGui::NewLine();
  }
  caption("Path", px(62));
  if (ImGui::InputText("##path", &typed_, ImGuiInputTextFlags_EnterReturnsTrue)) {
    chosen = follow(folder_ / trim(typed_));
  }
  mark("path");
  if (auto file = draw_entries()) {
    chosen = std::move(file);
  }
  ImGui::Dummy({0, 0});
  if (button(asks_for_folder_ ? "Use this folder" : "Build the sources in this folder")) {
    chosen = folder_;
  }
  ImGui::SameLine(ImGui::GetContentRegionMax().x - px(80));
  if (button("Cancel", {px(80), 0}) || ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape)) ||
      chosen) {
    ImGui::CloseCurrentPopup();
  }
  return chosen;
}

std::optional<std::string> FileBrowser::draw() {
  const char* const title = asks_for_folder_ ? "Choose the folder that has the sources"
                                             : "Open a file, or drop one on the window";
  if (std::exchange(is_wanted_, false)) {
    ImGui::OpenPopup(title);
  }
  ImGui::SetNextWindowSize({px(600), px(440)});
  ImGui::SetNextWindowPos(ImGui::GetIO().DisplaySize / 2, ImGuiCond_Always, {0.5F, 0.5F});
  if (!ImGui::BeginPopupModal(title, nullptr,
                              ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove)) {
    return std::nullopt;
  }
  std::optional<std::string> chosen = draw_contents();
  ImGui::EndPopup();
  return chosen;
}

}  // namespace bigboard::gui
