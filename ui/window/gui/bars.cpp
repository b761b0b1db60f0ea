#include "ui/window/gui/bars.hpp"

#include "sim/base/io/text.hpp"
#include "sim/base/picture/png.hpp"
#include "ui/window/gui/debug/halt_text.hpp"
#include "ui/window/gui/debug/message_text.hpp"
#include "ui/window/gui/scope/saving.hpp"
#include "ui/window/scope/steps.hpp"

namespace bigboard::gui {
namespace {

const std::vector<std::string> step_names{"instruction", "interrupt", "millisecond"};

void take_step(Bench& bench, const std::string& name) {
  if (name == "millisecond") {
    bench.debugger.step_by(std::chrono::milliseconds(1));
  } else {
    bench.debugger.step(name == "interrupt" ? Step::interrupt : Step::instruction);
  }
}

std::string name_of_speed(double speed) {
  return speed == 1 ? "Real time" : fmt::format("{:.0f}× slower", 1 / speed);
}

std::string name_of_output(const std::string& output) {
  const std::string word = lower_case(trim(output));
  const std::map<std::string, std::string> names{
      {"a", "DAC A"}, {"b", "DAC B"}, {"ab", "DAC A+B"}, {"piezo", "Piezo"}, {"cvref", "CVREF"}};
  return names.contains(word) ? names.at(word) : output;
}

void draw_speed(Bench& bench) {
  constexpr std::array speeds{1.0, 0.5, 0.1, 1e-2, 1e-3, 1e-4, 1e-5};
  std::vector<std::string> names(speeds.size());
  std::ranges::transform(speeds, names.begin(), name_of_speed);
  ImGui::SetNextItemWidth(px(142));
  if (const auto picked = choice("##speed", name_of_speed(bench.debugger.speed()), names)) {
    bench.debugger.set_speed(speeds[*picked]);
  }
  tip("Slow motion is silent");
}

void draw_settings_menu(Bench& bench) {
  if (const std::vector<std::string> devices = bench.sound.card->device_names(); !devices.empty()) {
    caption("Sound device", px(100));
    ImGui::SetNextItemWidth(px(260));
    const std::string present = bench.sound.card->device();
    if (const auto picked = choice("##device", present.empty() ? "None" : present, devices)) {
      bench.settings.sound_device = devices[*picked];
      bench.sound.choose_device(devices[*picked]);
    }
  }
  caption("Text size", px(100));
  int& size = bench.settings.text_size;
  size = std::clamp(size + 10 * knob("text size", fmt::format("{}%", size), px(130)), 50, 300);
  tip("It grows only as far as the window has room");
}

void draw_recording_button(Bench& bench) {
  const std::optional<double> seconds = bench.sound.seconds_recorded();
  if (button(seconds ? fmt::format("■ {:.1f} s###wav", *seconds) : "● WAV###wav", {px(72), 0},
             seconds ? colour::cardinal : 0)) {
    bench.messages.attempt([&] {
      if (seconds) {
        bench.messages.remark(bench.platform.deliver(bench.sound.stop_recording()));
      } else {
        bench.sound.start_recording(bench.platform.new_file("sound", ".wav"));
      }
    });
  }
  mark("WAV");
  tip("Records the sound to a file");
}

void draw_sound_controls(Bench& bench, bool has_caption) {
  const std::vector<std::string>& outputs = bench.board.setup().outputs;
  std::vector<std::string> names(outputs.size());
  std::ranges::transform(outputs, names.begin(), name_of_output);
  if (has_caption) {
    caption("Speaker", px(60));
  }
  ImGui::SetNextItemWidth(px(98));
  if (const auto picked = choice("##speaker", name_of_output(bench.speaker.output()), names)) {
    bench.speaker.listen_to(outputs[*picked]);
  }
  tip("What the speaker is plugged into");
  ImGui::SameLine();
  ImGui::SetNextItemWidth(px(112));
  if (float volume = bench.settings.volume; slider("##volume", volume, 0, 100, "Volume %.0f")) {
    bench.settings.volume = volume;
  }
  ImGui::SameLine();
  if (button("Mute", {px(50), 0}, bench.settings.muted ? colour::cardinal : 0) || was_typed('m')) {
    bench.settings.muted = !bench.settings.muted;
  }
  tip("Key M");
  ImGui::SameLine();
  draw_recording_button(bench);
}

std::string place_of_processor(const Bench& bench) {
  const bench::DebugView& view = bench.debugger.view();
  std::string words = view.halt ? fmt::format("Halted at cycle {}", view.cycle) : "Replaying";
  if (view.is_in_past) {
    return fmt::format("{}, {} ago. Any input now starts a new history.", words,
                       scope::with_prefix(view.history.high - view.seconds, "s", 3));
  }
  return view.stack.empty() ? words : words + " in " + name_of_frame(view.stack.front());
}

std::pair<std::string, ImU32> status_message(const Bench& bench) {
  if (bench.firmware.is_loading()) {
    return {"Loading…", colour::text};
  }
  if (bench.debugger.is_searching()) {
    return {"Searching the history…", colour::text};
  }
  if (!bench.messages.latest_remark().empty()) {
    return {std::string(bench.messages.latest_remark()), colour::text};
  }
  if (bench.debugger.is_paused() || bench.debugger.view().is_in_past) {
    return {place_of_processor(bench), colour::warning};
  }
  if (bench.board.status().report.crashed) {
    return {"The firmware crashed: see Findings", colour::bad};
  }
  if (!bench.sound.trouble().empty()) {
    return {"Silent: " + bench.sound.trouble(), colour::dim};
  }
  const std::string device = bench.sound.card->device();
  if (device.empty()) {
    return {"The sound is off", colour::dim};
  }
  const std::uint64_t gaps = bench.sound.card->gaps();
  return {
      fmt::format("Sound on {}{}", device, gaps != 0 ? fmt::format("; gaps so far: {}", gaps) : ""),
      colour::dim};
}

}  // namespace

void Toolbar::draw_transport(Bench& bench) {
  const bool is_paused = bench.debugger.is_paused() && !bench.debugger.is_searching();
  if (button(is_paused ? "▶ Run###run" : "▮▮ Halt###run", {px(72), 0},
             is_paused ? colour::accent : 0) ||
      was_typed(' ')) {
    bench.debugger.set_paused(!is_paused);
  }
  mark("Halt");
  tip("Pauses or runs the whole board (Space)");
  ImGui::SameLine();
  draw_speed(bench);
  ImGui::SameLine(0, px(12));
  if (button("Step") || was_typed('n')) {
    take_step(bench, step_names[step_]);
  }
  tip("Runs this far, and pauses (N)");
  ImGui::SameLine(0, px(1));
  ImGui::SetNextItemWidth(px(110));
  step_ = choice("##step", step_names[step_], step_names).value_or(step_);
  ImGui::SameLine(0, px(12));
  if (button("Debug", {px(58), 0}, bench.sources.is_open() ? colour::accent : 0) ||
      was_typed('d')) {
    bench.sources.set_open(!bench.sources.is_open());
  }
  tip("Shows the source, with breakpoints and steps forwards and backwards (D)");
}

void Toolbar::draw_export_menu(Bench& bench) {
  const auto item = [](const char* label, bool is_possible = true) {
    const bool is_clicked = ImGui::MenuItem(label, nullptr, false, is_possible);
    mark(label);
    return is_clicked;
  };
  if (item("The report, with timing and findings (JSON)")) {
    bench.save_file("report", ".json",
                    [&](OutputFile& file) { file.write(to_json(bench.board.status().report)); });
  }
  if (item("The display (PNG)", bench.board.display().has_value())) {
    bench.save_file("display", ".png",
                    [&](OutputFile& file) { write_png(file, *bench.board.display()); });
  }
  if (item("The oscilloscope (PNG)")) {
    save_scope_figure(bench);
  }
  if (item("The spectrogram (PNG)")) {
    save_spectrogram(bench);
  }
  if (item("The spectrum or the syrinx (PNG)", !bench.sources.is_open())) {
    picture_request_ = "sound";
  }
  if (item("The whole window (PNG)")) {
    picture_request_ = "window";
  }
}

void Toolbar::draw_menus(Bench& bench) {
  if (button("Export", {px(58), 0})) {
    ImGui::OpenPopup("export");
  }
  if (ImGui::BeginPopup("export")) {
    draw_export_menu(bench);
    ImGui::EndPopup();
  }
  ImGui::SameLine();
  if (button("Settings", {share_of_row(1), 0})) {
    ImGui::OpenPopup("settings");
  }
  if (ImGui::BeginPopup("settings")) {
    draw_settings_menu(bench);
    ImGui::EndPopup();
  }
}

bool Toolbar::draw(Bench& bench, ImRect place) {
  {
    const bool is_wide = place.GetWidth() >= px(1200);
    const Area area("sound controls", cut_right(place, px(is_wide ? 549 : 489)), Area::Look::bare);
    draw_sound_controls(bench, is_wide);
    ImGui::SameLine();
    draw_menus(bench);
  }
  {
    const float width = std::min(px(464), place.GetWidth() - px(150));
    const Area area("transport", cut_right(place, std::max(width, place.GetWidth() - px(348))),
                    Area::Look::bare);
    draw_transport(bench);
  }
  const Area area("firmware", place, Area::Look::bare);
  const bool is_clicked = button("Open…");
  tip("Opens firmware or another file (O). Firmware reloads by itself when it is rebuilt.");
  ImGui::SameLine(0, px(10));
  const std::filesystem::path firmware = bench.board.setup().firmware;
  const FontScope bold(Font::bold);
  fitted_text(firmware.has_filename() ? firmware.filename() : firmware, share_of_row(1) - px(10));
  return is_clicked || was_typed('o');
}

void draw_status_bar(const Bench& bench, ImRect place) {
  const FontScope small(Font::small);
  const bench::Status& status = bench.board.status();
  const Report& report = status.report;
  const bool is_behind = !bench.debugger.is_paused() && !bench.debugger.view().is_in_past &&
                         status.speed < 0.95 * bench.debugger.speed();
  const auto figure = [&](float width, const std::string& words, ImU32 ink = colour::dim) {
    draw_text(cut_right(place, px(width)).Min, {0, 0}, ink, words);
  };
  figure(100, fmt::format("Time {:.3f} s", bench.debugger.view().is_in_past
                                               ? bench.debugger.view().seconds
                                               : bench.scope_inputs.live().seconds.high));
  figure(110,
         bench.debugger.speed() < 0.1 ? fmt::format("Speed {:.1g}×", status.speed)
                                      : fmt::format("Speed {:.2f}×", status.speed),
         is_behind ? colour::warning : colour::dim);
  if (report.counts_cycles) {
    figure(190, fmt::format("CPU load in handlers {:.0f}%", 100 * status.load));
  }
  figure(160, fmt::format("{:g} MHz, {} engine", report.sysclk_hz / 1e6, report.engine()));
  const auto [message, ink] = status_message(bench);
  ImGui::SetCursorScreenPos(place.Min + ImVec2(px(4), 0));
  fitted_text(message, place.GetWidth() - px(16), ink);
}

void draw_error(Bench& bench, ImRect room) {
  if (bench.messages.error.empty()) {
    return;
  }
  const ImVec2 padding = ImGui::GetStyle().WindowPadding;
  const float button_width = px(76);
  const float text_width = room.GetWidth() - button_width - 4 * padding.x;
  const float text_height =
      ImGui::CalcTextSize(bench.messages.error.c_str(), nullptr, false, text_width).y;
  const float height =
      std::min(text_height + px(8) + px(4) * std::ranges::count(bench.messages.error, '\n'),
               px(120)) +
      2 * padding.y;
  const ImRect place = cut_bottom(room, height);
  const Area card("error", place, Area::Look::card);
  ImGui::GetWindowDrawList()->AddRectFilled(place.Min, place.Max, rgb(0x47222A), px(7));
  ImRect rest = space_left();
  ImGui::SetCursorScreenPos(cut_right(rest, button_width, padding.x).Min);
  const bool is_dismissed = button("Dismiss", {button_width, 0});
  cut_top(rest, px(4));
  const Area words("words", rest, Area::Look::bare, ImGuiWindowFlags_None);
  draw_message(bench, bench.messages.error, colour::text);
  if (is_dismissed) {
    bench.messages.error.clear();
  }
}

}  // namespace bigboard::gui
