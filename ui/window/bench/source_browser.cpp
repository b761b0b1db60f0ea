#include "ui/window/bench/source_browser.hpp"

#include <algorithm>
#include <charconv>

#include "sim/base/io/data_folder.hpp"
#include "sim/base/io/error.hpp"
#include "sim/base/io/input_file.hpp"
#include "sim/base/io/text.hpp"

namespace bigboard::bench {
namespace {

using std::filesystem::path;

std::vector<std::string> lines_of(const path& file) {
  constexpr std::size_t tab_width = 4;
  std::vector<std::string> lines(1);
  for (const char character : read_text_file(file, 8 * mebibyte)) {
    if (character == '\n') {
      lines.emplace_back();
    } else if (character == '\t') {
      lines.back().append(tab_width - lines.back().size() % tab_width, ' ');
    } else {
      lines.back() += character;
    }
  }
  return lines;
}

/// MPLAB X builds into PROJECT.X/dist/default/production, and its sources may lie beside PROJECT.X.
path project_folder_of(const path& file) {
  std::error_code ignored;
  path folder = std::filesystem::absolute(file, ignored).parent_path();
  for (path outer = folder; outer.has_relative_path(); outer = outer.parent_path()) {
    if (equal_ignoring_case(outer.extension().string(), ".x")) {
      return outer;
    }
  }
  return folder;
}

}  // namespace

std::optional<SourceLine> place_in_message(std::string_view line) {
  line = trim(line);
  for (std::size_t colon = line.find(':'); colon != std::string_view::npos;
       colon = line.find(':', colon + 1)) {
    const std::string ending = lower_case(path(line.substr(0, colon)).extension().string());
    int number = 0;
    std::from_chars(line.data() + colon + 1, line.data() + line.size(), number);
    if (number > 0 && (ending == ".c" || ending == ".h" || ending == ".s")) {
      return SourceLine{std::string(line.substr(0, colon)), number};
    }
  }
  return std::nullopt;
}

void SourceBrowser::start(const Setup& setup) {
  symbols_ = setup.symbols;
  started_ = std::filesystem::file_time_type::clock::now();
  usual_folders_ = {data_folder()};
  for (const path& input : setup.inputs) {
    if (const path folder = project_folder_of(input);
        !setup.is_built_in && std::ranges::count(usual_folders_, folder) == 0) {
      usual_folders_.push_back(folder);
    }
  }
  finder_.reset();
  marked_line_ = 0;
  expects_jump_ = false;
  const std::string shown = std::exchange(text_, {}).path;
  if (is_open()) {
    std::ranges::count(files(), shown) != 0 ? read(shown) : show_start();
  }
}

const std::vector<std::string>& SourceBrowser::files() const {
  return symbols_.debug_info().lines.files();
}

std::optional<path> SourceBrowser::find(const std::string& name) {
  if (std::error_code ignored; name.find('/') != std::string::npos && !name.starts_with("./") &&
                               is_regular_file(path(name), ignored)) {
    return name;
  }
  if (!finder_) {
    finder_.emplace();
    for (const auto& folders : {usual_folders_, opened_folders_}) {
      for (const path& folder : folders) {
        if (std::error_code ignored; is_directory(folder, ignored)) {
          finder_->add_folder(folder);
        }
      }
    }
  }
  return finder_->find(name);
}

void SourceBrowser::read(const std::string& name) {
  text_ = {.path = name,
           .lines_with_code = symbols_.debug_info().lines.lines_with_code(name),
           .revision = ++reads_};
  if (const std::optional<path> file = name.empty() ? std::nullopt : find(name)) {
    try {
      text_.lines = lines_of(*file);
      std::error_code ignored;
      text_.is_newer = *file == name && last_write_time(*file, ignored) > started_;
    } catch (const UserError&) {
      text_.lines.clear();  // The window then offers to search elsewhere.
    }
  }
}

void SourceBrowser::show_start() {
  if (debugger_.frame() != nullptr) {
    show_frame(debugger_.view().frame);
    return;
  }
  const auto main = symbols_.address_of("main");
  const std::optional<SourceLine> line = main ? symbols_.source_at(*main) : std::nullopt;
  read(line ? line->path : "");
  line_to_reveal_ = line ? line->line : 1;
}

void SourceBrowser::set_open(bool open) {
  if (!std::exchange(debugger_.request.shows_source, open) && open) {
    show_start();
  }
}

void SourceBrowser::show_file(const std::string& name) {
  read(name);
  marked_line_ = 0;
  line_to_reveal_ = text_.lines_with_code.empty() ? 1 : text_.lines_with_code.front();
}

void SourceBrowser::show_line(const SourceLine& line) {
  debugger_.request.shows_source = true;
  // The firmware's own name for the file is needed for its breakpoints and cycles.
  const auto known = std::ranges::find_if(files(), [&](const std::string& file) {
    std::error_code ignored;
    return file == line.path || with_forward_slashes(file).ends_with("/" + line.path) ||
           equivalent(path(file), path(line.path), ignored);
  });
  read(known != files().end() ? *known : line.path);
  line_to_reveal_ = marked_line_ = line.line;
}

void SourceBrowser::show_frame(std::size_t index) {
  debugger_.request.frame = index;
  const std::optional<SourceLine>& line = debugger_.view().stack.at(index).line;
  if (const std::string name = line ? line->path : ""; name != text_.path) {
    read(name);
    marked_line_ = 0;
  }
  line_to_reveal_ = line ? line->line : 1;
}

void SourceBrowser::expect_jump() {
  expects_jump_ = true;
  marked_line_ = 0;
}

void SourceBrowser::add_folder(const path& folder) {
  SourceFinder().add_folder(folder);
  opened_folders_.push_back(folder);
  finder_.reset();
  debugger_.request.shows_source = true;
  text_ = {};
  show_start();
}

std::optional<std::size_t> SourceBrowser::frame_for_jump() {
  const std::vector<StackFrame>& stack = debugger_.view().stack;
  for (std::size_t i = 0; i < stack.size() && (i == 0 || !stack[i].interrupted); ++i) {
    if (const std::optional<SourceLine>& line = stack[i].line;
        line && (marked_line_ != 0 ? *line == SourceLine{text_.path, marked_line_}
                                   : find(line->path).has_value())) {
      return i;
    }
  }
  return marked_line_ != 0 && !text_.lines.empty() ? std::nullopt : std::optional<std::size_t>(0);
}

void SourceBrowser::update() {
  const DebugView& view = debugger_.view();
  if (!debugger_.has_just_halted() || view.stack.empty()) {
    return;
  }
  const bool has_jumped = std::exchange(expects_jump_, false);
  const Halt::Reason reason = view.halt->reason;
  debugger_.request.shows_source |=
      has_jumped || (reason != Halt::Reason::paused && reason != Halt::Reason::arrived);
  if (!is_open()) {
    return;
  }
  if (!has_jumped && reason != Halt::Reason::exception) {
    marked_line_ = 0;
    show_frame(0);
  } else if (const std::optional<std::size_t> frame = frame_for_jump()) {
    show_frame(*frame);
  }
}

}  // namespace bigboard::bench
