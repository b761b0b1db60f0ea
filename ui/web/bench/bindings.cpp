// What the page's scripts can call. ui/web/page/bench_types.js describes it for them.

#include <emscripten/bind.h>

#include "sim/base/io/error.hpp"
#include "ui/web/bench/page_bench.hpp"
#include "ui/web/jobs/run_job.hpp"

namespace bigboard::web {
namespace {

using emscripten::val;

/// A C++ exception would reach the scripts without its message.
std::unique_ptr<PageBench> create_bench(const val& page) {
  try {
    return std::make_unique<PageBench>(page);
  } catch (const UserError& error) {
    page.call<void>("cannotRun", std::string(error.what()));
    return nullptr;
  }
}

void start(PageBench& page, const val& given, const val& warnings) {
  const RunOptions options = options_of(given);
  page.platform().set_warnings(options.firmware, emscripten::vecFromJSArray<std::string>(warnings));
  page.start(options);
}

val next_sound(PageBench& page) {
  const std::span<const audio::Frame> frames = page.platform().next_sound();
  return val(emscripten::typed_memory_view(2 * frames.size(),
                                           reinterpret_cast<const float*>(frames.data())));
}

val place_of(PageBench& /*page*/, const std::string& name) {
  const auto found = gui::landmarks().find(name);
  if (found == gui::landmarks().end()) {
    return val::null();
  }
  const ImRect place = found->second;
  return val::array(std::vector{place.Min.x, place.Min.y, place.Max.x, place.Max.y});
}

val serial_lines(PageBench& page) {
  const auto& lines = page.bench().serial.from_board.lines();
  return val::array(std::vector(lines.begin(), lines.end()));
}

}  // namespace

EMSCRIPTEN_BINDINGS(page_bench) {
  using emscripten::allow_raw_pointers;
  using Text = const std::string&;

  emscripten::function("createBench", &create_bench);
  emscripten::class_<PageBench>("Bench")
      .function("start", &start)
      .function("startEmpty", &PageBench::start_empty)
      .function(
          "restart", +[](PageBench& page) { page.bench().firmware.reload(); })
      .function(
          "open", +[](PageBench& page, Text name) { page.window().add_opened_file(name); })
      .function(
          "openSources", +[](PageBench& page, Text name) { page.window().add_opened_folder(name); })
      .function(
          "send", +[](PageBench& page, Text text) { page.bench().serial.send(text); })
      .function(
          "showError", +[](PageBench& page, Text text) { page.bench().messages.error = text; })
      .function(
          "remark", +[](PageBench& page, Text text) { page.bench().messages.remark(text); })
      .function("drawFrame", &PageBench::draw_frame)
      .function("update", &PageBench::update)
      .function(
          "run", +[](PageBench& page, double seconds) { page.platform().run(seconds); })
      .function("nextSound", &next_sound)
      .function(
          "setSoundState",
          +[](PageBench& page, bool is_playing, unsigned gaps) {
            page.platform().set_sound_state(is_playing, gaps);
          })
      .function(
          "canvas", +[](PageBench& page) { return &page.window(); }, allow_raw_pointers())
      .function(
          "input", +[](PageBench& page) { return &page.window().input(); }, allow_raw_pointers())
      .function(
          "isEditingText", +[](PageBench&) { return ImGui::GetIO().WantTextInput; })
      .function("placeOf", &place_of)
      .function("serialLines", &serial_lines)
      .function(
          "seconds",
          +[](PageBench& page) { return page.bench().scope_inputs.live().seconds.high; });

  emscripten::class_<CanvasWindow>("Canvas")
      .function("resize", &CanvasWindow::resize)
      .function("paste", &CanvasWindow::paste)
      .function("setTouching", &CanvasWindow::set_touching);

  emscripten::class_<InputQueue>("Input")
      .function("move", &InputQueue::move)
      .function("button", &InputQueue::button)
      .function("wheel", &InputQueue::wheel)
      .function("key", &InputQueue::key)
      .function("modifiers", &InputQueue::modifiers)
      .function("text", &InputQueue::text)
      .function("loseFocus", &InputQueue::lose_focus);
}

}  // namespace bigboard::web
