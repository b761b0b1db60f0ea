#include "ui/system/environment/environment.hpp"

#include <cstdlib>
#include <sys/resource.h>
#include <unistd.h>

#include "sim/base/io/data_folder.hpp"
#include "ui/system/environment/posix_output.hpp"
#include "ui/system/sound/ffmpeg_decoder.hpp"

namespace bigboard {
namespace {

/// Returns an empty path if there is none.
std::filesystem::path find_data_folder() {
  std::error_code ignored;
  std::filesystem::path folder = running_program();
  while (folder.has_relative_path()) {
    folder = folder.parent_path();
    if (is_directory(folder / "share/bigboard", ignored)) {
      return folder / "share/bigboard";
    }
  }
  return {};
}

std::filesystem::path path_in_variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

}  // namespace

std::filesystem::path running_program() {
  std::error_code ignored;
  return std::filesystem::read_symlink("/proc/self/exe", ignored);
}

void use_operating_system() {
  static const PosixOutput output;
  set_output_system(output);
  set_compressed_sound_opener(open_with_ffmpeg);
  set_data_folder(find_data_folder());
}

// The XDG specification says that a relative path in its variables is ignored.

std::filesystem::path cache_folder() {
  if (const auto chosen = path_in_variable("XDG_CACHE_HOME"); chosen.is_absolute()) {
    return chosen / "bigboard";
  }
  const std::filesystem::path home = path_in_variable("HOME");
  return home.empty() ? home : home / ".cache/bigboard";
}

std::filesystem::path configuration_folder() {
  const std::filesystem::path chosen = path_in_variable("XDG_CONFIG_HOME");
  return (chosen.is_absolute() ? chosen : path_in_variable("HOME") / ".config") / "bigboard";
}

void lower_thread_priority() {
  constexpr int niceness = 10;
  setpriority(PRIO_PROCESS, gettid(), niceness);
}

}  // namespace bigboard
