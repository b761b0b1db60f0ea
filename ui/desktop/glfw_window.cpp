#include "ui/desktop/glfw_window.hpp"

#include <GLFW/glfw3.h>
#include <algorithm>
#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_opengl3.h>
#include <fontconfig/fontconfig.h>
#include <imgui_freetype.h>

#include "sim/base/io/error.hpp"

namespace bigboard::desktop {
namespace {

const ImVec2 nominal_size{1280, 720};

std::string last_glfw_error() {
  const char* description = nullptr;
  glfwGetError(&description);
  return description != nullptr ? description : "no reason given";
}

/// The size that the window had last time, or else most of the screen.
ImVec2 opening_size(const bench::Settings& settings) {
  GLFWmonitor* monitor = glfwGetPrimaryMonitor();
  if (monitor == nullptr) {
    return nominal_size;
  }
  int width = 0;
  int height = 0;
  float scale = 1;
  glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &width, &height);
  glfwGetMonitorContentScale(monitor, &scale, nullptr);
  const ImVec2 screen(width, height);
  if (settings.window_width > 0 && settings.window_height > 0) {
    return ImMin(screen, ImVec2(settings.window_width, settings.window_height));
  }
  const ImVec2 nominal = nominal_size * scale;
  return ImFloor(ImMin(screen, ImClamp(screen * 0.94F, nominal, nominal * 1.6F)));
}

GLFWwindow* create_window(ImVec2 size) {
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_DEPTH_BITS, 0);
  glfwWindowHint(GLFW_STENCIL_BITS, 0);
  glfwWindowHintString(GLFW_X11_CLASS_NAME, "bigboard");
  GLFWwindow* window = glfwCreateWindow(size.x, size.y, "Bigboard", nullptr, nullptr);
  if (window == nullptr) {
    throw UserError("cannot open a window with OpenGL 3 ({}); `bigboard run` needs none",
                    last_glfw_error());
  }
  return window;
}

/// The file of the nearest installed font, or empty.
std::string find_font_file(const char* description) {
  FcPattern* wanted = FcNameParse(reinterpret_cast<const FcChar8*>(description));
  FcConfigSubstitute(nullptr, wanted, FcMatchPattern);
  FcDefaultSubstitute(wanted);
  FcResult result{};
  std::string path;
  if (FcPattern* match = FcFontMatch(nullptr, wanted, &result)) {
    if (FcChar8* file = nullptr; FcPatternGetString(match, FC_FILE, 0, &file) == FcResultMatch) {
      path = reinterpret_cast<const char*>(file);
    }
    FcPatternDestroy(match);
  }
  FcPatternDestroy(wanted);
  return path;
}

}  // namespace

GlfwWindow::Library::Library() {
  if (glfwInit() != GLFW_TRUE) {
    throw UserError(
        "there is no display to open the window on ({}); `bigboard run` needs none, and writes the "
        "sound and plots to files",
        last_glfw_error());
  }
}

GlfwWindow::Library::~Library() { glfwTerminate(); }

GlfwWindow::GlfwWindow(const bench::Settings& settings)
    : window_(create_window(opening_size(settings))) {
  glfwMakeContextCurrent(window_);
  glfwSwapInterval(1);
  glfwSetWindowUserPointer(window_, this);
  glfwSetDropCallback(window_, [](GLFWwindow* window, int count, const char** paths) {
    for (int i = 0; i < count; ++i) {
      static_cast<GlfwWindow*>(glfwGetWindowUserPointer(window))->add_opened_file(paths[i]);
    }
  });
  glfwSetKeyCallback(
      window_, [](GLFWwindow* window, int key, int /*code*/, int action, int /*modifiers*/) {
        if (action == GLFW_PRESS && key != GLFW_KEY_UNKNOWN) {
          static_cast<GlfwWindow*>(glfwGetWindowUserPointer(window))->pressed_keys_.push_back(key);
        }
      });
  glfwSetMouseButtonCallback(window_, [](GLFWwindow* window, int, int, int) {
    static_cast<GlfwWindow*>(glfwGetWindowUserPointer(window))->was_clicked_ = true;
  });
  const std::string_view renderer = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
  is_software_ = renderer.starts_with("llvmpipe") || renderer.starts_with("softpipe");

  ImFontAtlas& fonts = *ImGui::GetIO().Fonts;
  fonts.FontBuilderIO = ImGuiFreeType::GetBuilderForFreeType();
  fonts.FontBuilderFlags = ImGuiFreeTypeBuilderFlags_LightHinting;
  ImGui_ImplGlfw_InitForOpenGL(window_, true);
  ImGui_ImplOpenGL3_Init("#version 130");
  ImGui_ImplOpenGL3_CreateDeviceObjects();
}

GlfwWindow::~GlfwWindow() {
  ImGui_ImplOpenGL3_Shutdown();
  ImGui_ImplGlfw_Shutdown();
  glfwDestroyWindow(window_);
}

gui::FontFiles GlfwWindow::font_files() const {
  return {find_font_file("DejaVu Sans"), find_font_file("DejaVu Sans:bold"),
          find_font_file("DejaVu Sans Mono,monospace")};
}

void GlfwWindow::follow_screen(int text_size) {
  float content_scale = 1;
  int width = 0;
  int height = 0;
  int pixels = 0;
  glfwGetWindowContentScale(window_, &content_scale, nullptr);
  glfwGetWindowSize(window_, &width, &height);
  glfwGetFramebufferSize(window_, &pixels, nullptr);
  if (width == 0 && is_shown_) {
    return;
  }
  const float density = static_cast<float>(std::max(pixels, 1)) / std::max(width, 1);
  fit_theme(ImVec2(width, height), content_scale / density * text_size / 100, density);
}

void GlfwWindow::hold_brief_keys() {
  // A key that went down and up between two frames would otherwise be missed.
  ImGuiIO& io = ImGui::GetIO();
  for (const int key : std::exchange(held_keys_, {})) {
    io.KeysDown[key] = glfwGetKey(window_, key) == GLFW_PRESS;
  }
  held_keys_ = std::exchange(pressed_keys_, {});
  for (const int key : held_keys_) {
    io.KeysDown[key] = true;
  }
}

void GlfwWindow::begin_frame(bench::Settings& settings) {
  // Drawing in software uses processor time that the simulation needs, so the window sleeps for
  // half of the time.
  const double took = glfwGetTime() - frame_began_;
  const bool is_hidden = glfwGetWindowAttrib(window_, GLFW_ICONIFIED) != 0;
  const double period = is_hidden      ? 0.1
                        : is_software_ ? std::clamp(2 * took, 1.0 / 30, 0.1)
                                       : 1.0 / 75;
  // A key or a click ends the sleep, so that its sound is not delayed.
  glfwPollEvents();
  for (double left = period - took; left > 0 && pressed_keys_.empty() && !was_clicked_;
       left = frame_began_ + period - glfwGetTime()) {
    glfwWaitEventsTimeout(left);
  }
  was_clicked_ = false;
  frame_began_ = glfwGetTime();

  follow_screen(settings.text_size);
  ImGui_ImplOpenGL3_NewFrame();
  ImGui_ImplGlfw_NewFrame();
  hold_brief_keys();
  ImGui::NewFrame();
  const ImVec2 size = ImGui::GetIO().DisplaySize;
  first_size_ = is_shown_ ? first_size_ : size;
  if (!is_hidden && (size.x != first_size_.x || size.y != first_size_.y)) {
    settings.window_width = size.x;
    settings.window_height = size.y;
  }
  if (!std::exchange(is_shown_, true)) {
    glfwShowWindow(window_);
  }
}

void GlfwWindow::present() { glfwSwapBuffers(window_); }

void GlfwWindow::set_title(const std::string& title) { glfwSetWindowTitle(window_, title.c_str()); }

void GlfwWindow::ask_for_file(std::vector<std::string> endings) {
  browser_.show(std::move(endings));
}

void GlfwWindow::draw_dialogs() {
  if (const std::optional<std::string> chosen = browser_.draw()) {
    browser_.asks_for_folder() ? add_opened_folder(*chosen) : add_opened_file(*chosen);
  }
}

bool GlfwWindow::is_closing() const { return glfwWindowShouldClose(window_) != 0; }

ImVec2 GlfwWindow::position() const {
  int x = 0;
  int y = 0;
  glfwGetWindowPos(window_, &x, &y);
  return {static_cast<float>(x), static_cast<float>(y)};
}

}  // namespace bigboard::desktop
