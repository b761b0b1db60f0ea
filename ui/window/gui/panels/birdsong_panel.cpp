#include "sim/base/io/error.hpp"
#include "sim/base/io/text.hpp"
#include "sim/birds/song/song_file.hpp"
#include "ui/window/gui/panels/panels.hpp"

namespace bigboard::gui {
namespace {

/// The lab's buttons. Songs are offered only to the built-in birdsong, since the lab has none.
class BirdsongPanel : public Panel {
 public:
  [[nodiscard]] std::string title() const override { return "Birdsong"; }

  [[nodiscard]] bool is_offered(const Bench& bench) const override {
    const std::string& program = bench.board.program();
    return program != "cricket" && program != "concert" && program != "helicopter";
  }
  [[nodiscard]] std::vector<std::string> file_endings() const override { return {song_ending}; }

  bool open(Bench& bench, const std::filesystem::path& file) override {
    if (!equal_ignoring_case(file.extension().string(), song_ending)) {
      return false;
    }
    if (!is_ours(bench)) {
      throw UserError("{}: songs are played by the built-in birdsong; open that first",
                      file.string());
    }
    send_song(bench, file);
    return true;
  }

  void start(Bench& /*bench*/) override { is_recording_ = false; }

  void update(Bench& bench) override {
    for (const std::string& reply : bench.serial.replies()) {
      // The keypad and a reset change the mode too.
      is_recording_ = reply == "recording" ||
                      (is_recording_ && !reply.starts_with("playing") && !reply.ends_with("ready"));
    }
    for (const Sound& sound : sounds_of(bench)) {
      if (was_typed(sound.key)) {
        bench.serial.press_button(sound.button, true);
        bench.serial.press_button(sound.button, false);
      }
    }
    if (was_typed('r')) {
      toggle_recording(bench);
    }
  }

  void draw(Bench& bench) override {
    const ImVec2 size{share_of_row(sounds_of(bench).size()), px(46)};
    for (const Sound& sound : sounds_of(bench)) {
      keyed_button(sound.name, sound.key, size, sound.light);
      if (ImGui::IsItemActivated() || ImGui::IsItemDeactivated()) {
        bench.serial.press_button(sound.button, ImGui::IsItemActivated());
      }
      tip(fmt::format("{0}. It sends b0{1}1, and b0{1}0 when it is released.", sound.tip,
                      sound.button));
      ImGui::SameLine();
    }
    ImGui::NewLine();
    if (keyed_button("Record", 'r', size, is_recording_ ? colour::cardinal : 0)) {
      toggle_recording(bench);
    }
    tip("It sends t011 to record and t010 to play.");
    ImGui::SameLine();
    ImGui::BeginGroup();
    if (is_ours(bench)) {
      draw_song_list(bench);
    }
    {
      const FontScope small(Font::small);
      wrapped_text(is_recording_ ? "Press sounds, then Record to play them"
                                 : "Record keeps the sounds you press",
                   is_recording_ ? colour::text : colour::dim);
    }
    ImGui::EndGroup();
    draw_replies(bench);
  }

 private:
  static constexpr const char* song_ending = ".song";

  struct Sound {
    const char* name;
    char key;
    int button;
    const char* tip;
    ImU32 light;
  };
  static constexpr std::array<Sound, 4> sounds{{
      {"Swoop", 's', 1, "A note that rises and falls"},
      {"Chirp", 'c', 2, "A note that shoots upwards"},
      {"Pause", 'p', 3, "A silence between notes"},
      {"Song", 'g', 4, "The cardinal's whole song", colour::accent},
  }};

  static bool is_ours(const Bench& bench) { return bench.board.program() == "birdsong"; }
  static std::span<const Sound> sounds_of(const Bench& bench) {
    return std::span(sounds).first(sounds.size() - (is_ours(bench) ? 0 : 1));
  }

  static bool keyed_button(const std::string& name, char key, ImVec2 size, ImU32 light) {
    ImGui::PushStyleVar(ImGuiStyleVar_ButtonTextAlign, {0.5F, 0.2F});
    const bool is_clicked = button(name, size, light);
    ImGui::PopStyleVar();
    const FontScope small(Font::small);
    draw_text(ImGui::GetItemRectMax() - ImVec2(size.x / 2, px(6)), {0.5F, 1},
              faded(colour::text, 150), fmt::format("key {:c}", std::toupper(key)));
    return is_clicked;
  }

  static void send_song(Bench& bench, const std::filesystem::path& file) {
    bench.serial.send(song::load(file).serial_bytes);
    bench.messages.error.clear();
    bench.messages.remark("Sent " + file.filename().string());
  }

  void draw_song_list(Bench& bench) const {
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (const auto picked = choice("##songs", "Play another song", shipped_songs_)) {
      bench.messages.attempt([&] { send_song(bench, shipped_songs_[*picked]); });
    }
    tip("Or open a .song file of your own, or drop one on the window");
  }

  void toggle_recording(Bench& bench) {
    is_recording_ = !is_recording_;
    bench.serial.send(is_recording_ ? "t011\r" : "t010\r");
  }

  bool is_recording_ = false;
  std::vector<std::string> shipped_songs_ = song::shipped_names();
};

}  // namespace

std::unique_ptr<Panel> birdsong_panel() { return std::make_unique<BirdsongPanel>(); }

}  // namespace bigboard::gui
