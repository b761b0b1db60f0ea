#include "tests/ui/window/desktop/user.hpp"

#include <future>
#include <stdexcept>

#include "tests/support/hang_guard.hpp"

namespace bigboard::test {

User::User(const Home& home, const RunOptions& options, const bench::Clock& clock)
    : platform(
          clock ? clock : [this] { return frames_drawn / 10.0; }, build_folder() / "bigboard"),
      application(window, platform, options, load_firmware(options), {}),
      home_(home) {
  application.draw_frame();
}

void User::wait_until(const std::function<bool()>& is_done) {
  const auto draw_frame = [this] {
    ++frames_drawn;
    application.draw_frame();
  };
  draw_frame();
  if (!repeat_until(is_done, draw_frame)) {
    throw std::runtime_error("what the test waited for never happened");
  }
}

void User::wait_for_time(double simulated_seconds) {
  wait_until([&] { return bench.scope_inputs.live().seconds.high >= simulated_seconds; });
}

void User::run_for(double simulated_seconds) {
  std::promise<Time> now;
  bench.post(
      [&](bench::InstrumentedRun& run) { now.set_value(run.simulation().timeline().time()); });
  wait_for_time(to_seconds(now.get_future().get()) + simulated_seconds);
}

ImRect User::place_of(const std::string& name) {
  // A menu takes two frames to find its size and place.
  for (int frame = 0; frame < 2; ++frame) {
    wait_until([&] { return gui::landmarks().contains(name); });
  }
  return gui::landmarks().at(name);
}

void User::xdotool(const std::string& arguments) const {
  if (const CommandResult result = home_.run("xdotool " + arguments); result.status != 0) {
    throw std::runtime_error("xdotool failed: " + result.err);
  }
}

void User::move_to(ImVec2 place) {
  place = ImFloor(place);
  const ImVec2 on_desktop = place + window.position();
  xdotool(fmt::format("mousemove {} {}", on_desktop.x, on_desktop.y));
  wait_until([&] { return ImLengthSqr(ImGui::GetIO().MousePos - place) == 0; });
}

void User::set_button(bool down) {
  xdotool(down ? "mousedown 1" : "mouseup 1");
  wait_until([&] { return ImGui::GetIO().MouseDown[0] == down; });
}

void User::click(const std::string& name) {
  move_to(place_of(name).GetCenter());
  set_button(true);
  set_button(false);
}

ImVec2 User::click_at(const std::string& name, ImVec2 share) {
  hold(name, share, [] { return true; });
  return ImGui::GetIO().MousePos;
}

void User::drag(const std::string& name, ImVec2 by) {
  const ImVec2 from = place_of(name).GetCenter();
  move_to(from);
  set_button(true);
  move_to(from + by);
  set_button(false);
}

void User::hold(const std::string& name, ImVec2 share, const std::function<bool()>& is_done) {
  const ImRect place = place_of(name);
  move_to(ImLerp(place.Min, place.Max, share));
  set_button(true);
  wait_until(is_done);
  set_button(false);
}

void User::scroll(const std::string& name, int clicks) {
  move_to(place_of(name).GetCenter());
  xdotool(fmt::format("click --repeat {} --delay 1 {}", std::abs(clicks), clicks > 0 ? 4 : 5));
  application.draw_frame();
}

void User::type(const std::string& text) {
  const bool enters = text.ends_with('\n');
  home_.write("typed", text.substr(0, text.size() - (enters ? 1 : 0)));
  xdotool("type --delay 1 --file typed");
  application.draw_frame();
  if (enters) {
    xdotool("key Return");
    application.draw_frame();
  }
}

}  // namespace bigboard::test
