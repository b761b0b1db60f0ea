#include "ui/window/gui/panel.hpp"

namespace bigboard::gui {

void Dock::draw_tab(const Bench& bench, Panel& panel, float margin) {
  const std::string title = panel.title();
  const std::size_t alerts = panel.alerts(bench);
  const std::string label = alerts != 0 ? title + " " + std::to_string(alerts) : title;
  const ImVec2 size = ImGui::CalcTextSize(label.c_str()) + ImVec2(0, px(7));
  if (ImGui::InvisibleButton(title.c_str(), size)) {
    front_ = &panel;
  }
  mark(title);
  const ImVec2 corner = ImGui::GetItemRectMin();
  const bool is_bright = front_ == &panel || ImGui::IsItemHovered();
  const ImU32 ink = is_bright ? colour::text : colour::dim;
  draw_text(corner, {0, 0}, alerts != 0 ? colour::warning : ink, label);
  if (front_ == &panel) {
    ImGui::GetWindowDrawList()->AddRectFilled(corner + ImVec2(0, size.y - px(3)),
                                              corner + size - ImVec2(0, px(1)), colour::accent);
  }
  ImGui::SameLine(0, margin);
}

void Dock::update(Bench& bench) {
  const bool has_started = std::exchange(loads_, bench.board.loads()) != bench.board.loads();
  for (const auto& panel : panels_) {
    if (has_started) {
      panel->start(bench);
    }
    if (!front_->is_offered(bench)) {
      front_ = panel.get();
    }
    if (panel->is_offered(bench)) {
      panel->update(bench);
    }
  }
}

void Dock::bring_to_front(const std::string& title) {
  for (const auto& panel : panels_) {
    front_ = panel->title() == title ? panel.get() : front_;
  }
}

void Dock::draw(Bench& bench, ImRect place) {
  const Area card(id_, place, Area::Look::card);
  landmarks()[id_] = place;
  for (const auto& panel : panels_) {
    if (panel->is_offered(bench)) {
      draw_tab(bench, *panel, px(14));
    }
  }
  if (needs_all_room()) {
    ImGui::SetCursorScreenPos(space_left().GetTR() - ImVec2(px(150), px(2)));
    const CompactScope compact;
    if (button("Back to the scope", {px(150), 0})) {
      const auto is_offered = [&](const auto& panel) { return panel->is_offered(bench); };
      front_ = std::ranges::find_if(panels_, is_offered)->get();
    }
    ImGui::SameLine();
  }
  ImGui::NewLine();
  const Area page(front_->title().c_str(), space_left(), Area::Look::bare, ImGuiWindowFlags_None);
  front_->draw(bench);
}

bool Dock::open(Bench& bench, const std::filesystem::path& file) {
  for (const auto& panel : panels_) {
    if (panel->open(bench, file)) {
      front_ = panel.get();
      return true;
    }
  }
  return false;
}

void Dock::add_file_endings(std::vector<std::string>& endings) const {
  for (const auto& panel : panels_) {
    const std::vector<std::string> own = panel->file_endings();
    endings.insert(endings.end(), own.begin(), own.end());
  }
}

}  // namespace bigboard::gui
