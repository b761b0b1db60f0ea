#include "ui/system/web/live_firmware.hpp"

#include <nlohmann/json.hpp>

#include "sim/base/io/build_error.hpp"
#include "sim/base/io/input_file.hpp"
#include "sim/base/io/text.hpp"
#include "sim/probes/discovery/discovery.hpp"
#include "ui/system/run/front_end_run.hpp"
#include "ui/system/run/timed_inputs.hpp"

namespace bigboard::web {
namespace {

using Json = nlohmann::ordered_json;

constexpr int state_format = 1;
constexpr std::size_t largest_live_file = 256 * mebibyte;

std::filesystem::path full_path(const std::filesystem::path& path) {
  const std::filesystem::path full = absolute(path).lexically_normal();
  return full.has_filename() ? full : full.parent_path();
}

bool is_users_file(const ResolvedName& name) { return name.built_in.empty() && !name.path.empty(); }

std::string built_in_word(const std::string& name) {
  return name.empty() ? name : std::string(built_in_prefix) + name;
}

Json json_of(const RunOptions& options) {
  return {{"firmware", options.firmware},  {"board", options.board.string()},
          {"song", options.song.string()}, {"part", options.build_flags.part},
          {"listen", options.listen},      {"for", options.length},
          {"send", options.sends},         {"press", options.presses},
          {"set", options.settings},       {"budget", options.budgets}};
}

}  // namespace

void LiveFirmware::Load::add_firmware(const Image& image) {
  if (image.is_for_host()) {
    throw UserError("{}: a browser cannot run firmware for the host engine; give a .hex or .elf",
                    image.origin.name);
  }
  warnings = image.warnings;
  options.build_flags = {.part = image.origin.part};
  if (image.origin.kind == "built-in") {
    options.firmware = built_in_word(image.origin.name);
    return;
  }
  std::filesystem::path name = full_path(image.origin.name).filename();
  if (image.origin.kind == "sources") {
    name.replace_extension(".elf");
  }
  options.firmware = "/firmware/" + printable(name.string());
  files.push_back({options.firmware, read_file(image.path, largest_live_file)});
}

// The page keeps the whole path, so that a wiring file finds its sound files there as it does here.
std::string LiveFirmware::Load::add_file(const std::filesystem::path& file) {
  files.push_back({printable(full_path(file).string()), read_file(file, largest_live_file)});
  return files.back().path;
}

LiveFirmware::LiveFirmware(RunOptions options)
    : options_(std::move(options)), saves_(options_.firmware, {}) {
  take(attempt_load(options_, true));
}

LiveFirmware::Attempt LiveFirmware::attempt_load(const RunOptions& options, bool is_first) {
  Attempt attempt{.inputs = {options.firmware}, .other_files = {options.board, options.song}};
  try {
    const Image image = load_firmware(options);
    attempt.inputs = image.inputs;
    Load load{options};
    load.add_firmware(image);
    if (is_first) {
      // This finds any mistake in the options, while the user is still looking at the terminal.
      const FrontEndRun trial(options, image, {});
    }
    const ResolvedName song = song_of(options);
    load.options.song =
        is_users_file(song) ? load.add_file(song.path) : built_in_word(song.built_in);
    const ResolvedName board = resolve_name(options.board, wiring_choices());
    load.options.board = built_in_word(board.built_in);
    if (is_users_file(board)) {
      // The wiring file itself is the last.
      for (const std::filesystem::path& file : load_wiring(board.path, *image.chip).files) {
        load.options.board = load.add_file(attempt.other_files.emplace_back(file));
      }
    }
    attempt.load = std::move(load);
  } catch (const BuildError& error) {
    if (is_first && error.watched.empty()) {
      throw;
    }
    attempt.inputs = error.watched;
    attempt.error = error.what();
  } catch (const std::runtime_error& error) {
    if (is_first) {
      throw;
    }
    attempt.error = error.what();
  }
  attempt.sources = read_sources(attempt.inputs);
  return attempt;
}

std::vector<LiveFirmware::File> LiveFirmware::read_sources(const SaveWatch::Paths& inputs) {
  std::vector<File> sources;
  for (const std::filesystem::path& input : inputs) {
    const std::string ending = lower_case(input.extension().string());
    try {
      if (ending == ".c" || ending == ".h" || ending == ".s") {
        sources.push_back({printable(full_path(input).string()), read_file(input, 8 * mebibyte)});
      }
    } catch (const UserError&) {
      continue;  // The page then says that it has not found this file.
    }
  }
  return sources;
}

void LiveFirmware::take(Attempt attempt) {
  saves_.end_load(std::move(attempt.inputs), std::move(attempt.other_files));
  error_ = std::move(attempt.error);
  sources_ = std::move(attempt.sources);
  // A count would repeat when the server is started again, and an open page would miss the load.
  sources_id_ = std::to_string(std::chrono::system_clock::now().time_since_epoch().count());
  if (attempt.load) {
    load_ = std::move(attempt.load);
    load_id_ = sources_id_;
  }
}

bool LiveFirmware::update(double wall_seconds) {
  if (attempt_.valid()) {
    const bool has_ended = attempt_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    if (has_ended) {
      take(attempt_.get());
    }
    return has_ended;
  }
  if (saves_.was_saved(wall_seconds)) {
    saves_.begin_load(options_.firmware);
    attempt_ = std::async(std::launch::async, attempt_load, options_, false);
  }
  return false;
}

std::vector<std::string> LiveFirmware::warnings() const {
  return load_ ? load_->warnings : std::vector<std::string>();
}

std::string LiveFirmware::address_of_file(std::size_t index) const {
  return fmt::format("live/{}/{}", load_id_, index);
}

std::string LiveFirmware::address_of_source(std::size_t index) const {
  return fmt::format("live/{}/source-{}", sources_id_, index);
}

std::string LiveFirmware::state() const {
  Json json{{"format", state_format},       {"name", printable(options_.firmware)},
            {"building", attempt_.valid()}, {"error", printable_lines(error_)},
            {"sources", Json::array()},     {"load", nullptr}};
  for (std::size_t i = 0; i < sources_.size(); ++i) {
    json["sources"].push_back({{"path", sources_[i].path}, {"url", address_of_source(i)}});
  }
  if (load_) {
    Json files = Json::array();
    for (const File& file : load_->files) {
      files.push_back({{"path", file.path}, {"url", address_of_file(files.size())}});
    }
    json["load"] = {{"id", load_id_},
                    {"files", files},
                    {"warnings", load_->warnings},
                    {"options", json_of(load_->options)}};
  }
  return json.dump(2, ' ', false, Json::error_handler_t::replace);
}

std::optional<std::string> LiveFirmware::resource(std::string_view address) const {
  if (address == state_address) {
    return state();
  }
  for (std::size_t i = 0; load_ && i < load_->files.size(); ++i) {
    if (address == address_of_file(i)) {
      return load_->files[i].bytes;
    }
  }
  for (std::size_t i = 0; i < sources_.size(); ++i) {
    if (address == address_of_source(i)) {
      return sources_[i].bytes;
    }
  }
  return std::nullopt;
}

}  // namespace bigboard::web
