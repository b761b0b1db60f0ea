#pragma once

#include <future>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ui/system/run/run_options.hpp"
#include "ui/system/run/save_watch.hpp"

namespace bigboard::web {

/// The user's firmware as the page fetches it. It is loaded again, in the background, each time
/// that one of its files is saved. docs/architecture.md describes what the page reads.
class LiveFirmware {
 public:
  static constexpr std::string_view state_address = "live/state.json";

  /// Throws UserError for anything that editing the sources cannot mend.
  explicit LiveFirmware(RunOptions options);

  /// Call it often. Returns true once for each load that has ended, with or without success.
  bool update(double wall_seconds);
  /// Why the latest load failed. It is empty if it succeeded.
  [[nodiscard]] const std::string& error() const { return error_; }
  /// The warnings of the last load that succeeded.
  [[nodiscard]] std::vector<std::string> warnings() const;

  /// The state, or one of the files that it lists. Both come from memory, so no address can reach
  /// any other file.
  [[nodiscard]] std::optional<std::string> resource(std::string_view address) const;

 private:
  struct File {
    /// Where the page puts it in its own file system.
    std::string path;
    std::string bytes;
  };
  /// All that the page needs to start the board.
  struct Load {
    /// These name only built-in things and `files`.
    RunOptions options;
    std::vector<File> files;
    std::vector<std::string> warnings;

    void add_firmware(const Image& image);
    /// Returns the file's path on the page.
    std::string add_file(const std::filesystem::path& file);
  };
  struct Attempt {
    std::optional<Load> load;
    std::string error;
    std::vector<File> sources;
    SaveWatch::Paths inputs;
    SaveWatch::Paths other_files;
  };

  static Attempt attempt_load(const RunOptions& options, bool is_first);
  /// For the page's debugger. They keep their whole paths, which is how the firmware names them.
  static std::vector<File> read_sources(const SaveWatch::Paths& inputs);
  void take(Attempt attempt);
  [[nodiscard]] std::string state() const;
  [[nodiscard]] std::string address_of_file(std::size_t index) const;
  [[nodiscard]] std::string address_of_source(std::size_t index) const;

  RunOptions options_;
  SaveWatch saves_;
  std::future<Attempt> attempt_;
  std::optional<Load> load_;
  std::string load_id_;
  std::vector<File> sources_;
  std::string sources_id_;
  std::string error_;
};

}  // namespace bigboard::web
