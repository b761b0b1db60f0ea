#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace bigboard::test {

std::filesystem::path source_folder();
std::filesystem::path build_folder();

struct CommandResult {
  /// As a shell gives it: 128 plus the number of a fatal signal.
  int status;
  std::string out;
  std::string err;
};

/// An empty folder that lasts as long as this object.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  std::filesystem::path operator/(const std::filesystem::path& name) const { return path_ / name; }
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

  /// Returns the file's path.
  std::filesystem::path write(const std::filesystem::path& name, std::string_view bytes) const;
  [[nodiscard]] std::string read(const std::filesystem::path& name) const;

  /// Runs a bash command in the folder, with this build's `bigboard` first on the PATH.
  CommandResult run(const std::string& command) const;

 private:
  std::filesystem::path path_;
};

/// The message of the UserError that `action` throws, or "no error".
std::string error_of(const std::function<void()>& action);

}  // namespace bigboard::test
