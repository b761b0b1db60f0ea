#include "ui/window/gui/application.hpp"

#include "sim/base/io/text.hpp"

namespace bigboard::gui {

namespace {

constexpr std::array wiring_endings{".yaml", ".yml"};

}  // namespace

Application::Application(Window& window, bench::Platform& platform, const RunOptions& options,
                         Image image, const bench::Settings& settings)
    : window_(window), bench_(options, std::move(image), settings, platform) {}

void Application::draw_frame() {
  // The picture is taken one frame after the request, so that the menu has closed.
  const std::string part = toolbar_.take_picture_request();
  compose();
  if (!part.empty()) {
    save_picture(part);
  }
  window_.present();
}

Picture Application::photograph() {
  compose();
  Picture picture = window_.read_pixels({{0, 0}, ImGui::GetIO().DisplaySize});
  window_.present();
  return picture;
}

void Application::open(const std::string& name) {
  bench_.messages.attempt([&] {
    for (Dock* dock : docks_.all()) {
      if (dock->open(bench_, name)) {
        bench_.sources.set_open(bench_.sources.is_open() && !dock->needs_all_room());
        return;
      }
    }
    const std::string ending = lower_case(std::filesystem::path(name).extension().string());
    if (std::ranges::count(wiring_endings, ending) != 0) {
      // Wiring that cannot be read must not take the place of wiring that works.
      load_wiring(name, *bench_.board.setup().wiring.chip);
      bench_.firmware.use_wiring(name);
    } else {
      bench_.firmware.open(name);
    }
  });
}

void Application::ask_for_file() {
  std::vector<std::string> endings{".hex", ".elf"};
  endings.insert(endings.end(), wiring_endings.begin(), wiring_endings.end());
  for (const Dock* dock : docks_.all()) {
    dock->add_file_endings(endings);
  }
  window_.ask_for_file(std::move(endings));
}

void Application::update() {
  for (const std::string& file : window_.take_opened_files()) {
    open(file);
  }
  for (const std::string& folder : window_.take_opened_folders()) {
    bench_.messages.attempt([&] { bench_.sources.add_folder(folder); });
  }
  bench_.update();
  if (!std::exchange(was_debugging_, bench_.sources.is_open()) && was_debugging_) {
    docks_.controls.bring_to_front("Call stack");
    if (docks_.details.front_title() != "Findings") {
      docks_.details.bring_to_front("Variables");
    }
  }
  if (std::exchange(titled_loads_, bench_.board.loads()) != bench_.board.loads()) {
    window_.set_title(printable(bench_.board.setup().firmware) + " – Bigboard");
  }

  for (Dock* dock : docks_.all()) {
    dock->update(bench_);
  }
}

void Application::compose() {
  window_.begin_frame(bench_.settings);
  update();

  landmarks().clear();
  const ImVec2 size = ImGui::GetIO().DisplaySize;
  landmarks()["window"] = {{0, 0}, size};
  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize(size);
  ImGui::Begin("bench", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoBringToFrontOnFocus |
                   Area::fixed);
  lay_out({{px(8), px(8)}, size - ImVec2(px(8), px(4))});
  window_.draw_dialogs();
  ImGui::End();
  Window::render();
}

void Application::lay_out(ImRect room) {
  const float gap = px(8);
  if (toolbar_.draw(bench_, cut_top(room, ImGui::GetFrameHeight(), gap))) {
    ask_for_file();
  }
  draw_status_bar(bench_, cut_bottom(room, px(15), px(5)));
  lay_out_board(room, gap);
  bench_.sources.is_open() ? lay_out_debugger(room, gap) : lay_out_instruments(room, gap);
  draw_error(bench_, room);
}

void Application::lay_out_board(ImRect& room, float gap) {
  const float parts_height = BoardView::parts_card_height();
  const float least_controls_height = px(190);
  const ImVec2 display = BoardView::display_card_size(
      bench_, {room.GetWidth() * 0.37F, room.GetHeight() - parts_height - least_controls_height});
  ImRect column = cut_left(room, std::max(display.x, px(340)), gap);
  board_.draw_display(bench_, cut_top(column, display.y, gap));
  board_.draw_parts(bench_, cut_bottom(column, parts_height, gap));
  docks_.controls.draw(bench_, column);
}

void Application::lay_out_instruments(ImRect room, float gap) {
  if (docks_.sound.needs_all_room()) {
    docks_.sound.draw(bench_, room);
    return;
  }
  int& percentage = bench_.settings.lower_panels;
  const float height = room.GetHeight();
  const float lower_height =
      std::max(std::min(ImFloor(height * percentage / 100), height - px(280)), px(110));
  ImRect lower = cut_bottom(room, lower_height);
  if (drag_handle("divider", cut_bottom(room, gap), ImGuiMouseCursor_ResizeNS)) {
    percentage = std::clamp<int>(100 * (lower.Max.y - ImGui::GetMousePos().y) / height, 10, 90);
  }
  scope_.draw(bench_, room, false);
  docks_.details.draw(bench_,
                      cut_right(lower, std::max(px(420), ImFloor(lower.GetWidth() / 2)), gap));
  docks_.sound.draw(bench_, lower);
}

void Application::lay_out_debugger(ImRect room, float gap) {
  const float scope_height = std::clamp(ImFloor(room.GetHeight() * 0.26F), px(150), px(280));
  scope_.draw(bench_, cut_top(room, scope_height, gap), true);
  const float width = room.GetWidth();
  const float details_width =
      std::max(std::min(ImFloor(width * details_share_), width - px(548)), px(200));
  const ImRect details = cut_right(room, details_width);
  if (drag_handle("side divider", cut_right(room, gap), ImGuiMouseCursor_ResizeEW)) {
    details_share_ = (details.Max.x - ImGui::GetMousePos().x) / width;
  }
  if (source_.draw(bench_, room)) {
    window_.ask_for_folder();
  }
  docks_.details.draw(bench_, details);
}

void Application::save_picture(const std::string& part) {
  if (const auto place = landmarks().find(part); place != landmarks().end()) {
    const Picture picture = window_.read_pixels(place->second);
    bench_.save_file(part, ".png", [&](OutputFile& file) { write_png(file, picture); });
  }
}

}  // namespace bigboard::gui
