#include "ui/bench/firmware_watch.hpp"

#include <set>

#include "sim/io/text.hpp"
#include "ui/run/run.hpp"

namespace bigboard::bench {
namespace {

namespace fs = std::filesystem;

constexpr double look_period_seconds = 0.2;
constexpr std::size_t most_watched_entries = 5000;

/// The file itself, or the sources in a folder.
std::set<fs::path> files_of(const fs::path& firmware) {
  static const std::set<std::string> source_endings{".c", ".h", ".s", ".xml"};
  std::error_code error;
  if (!fs::is_directory(firmware, error)) {
    return {firmware};
  }
  std::set<fs::path> files;
  fs::recursive_directory_iterator entry(firmware, fs::directory_options::skip_permission_denied,
                                         error);
  for (std::size_t seen = 0; !error && entry != end(entry) && seen < most_watched_entries;
       entry.increment(error), ++seen) {
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (source_endings.contains(lower_case(entry->path().extension().string()))) {
      files.insert(entry->path());
    }
  }
  return files;
}

fs::path origin_of(const RunOptions& options, const Image& image) {
  std::error_code ignored;
  const fs::path named = options.firmware;
  const bool is_built_in = !named.has_parent_path() && image.path.stem() == named &&
                           image.path.parent_path().filename() == "firmware";
  return is_built_in || !fs::exists(named, ignored) ? image.path : named;
}

}  // namespace

FirmwareWatch::FirmwareWatch(RunOptions options, const Image& image)
    : options_(std::move(options)) {
  watch(origin_of(options_, image));
}

void FirmwareWatch::watch(const fs::path& firmware) {
  watched_ = firmware;
  loaded_ = seen_ = stamps();
}

FirmwareWatch::Stamps FirmwareWatch::stamps() const {
  Stamps result;
  std::error_code ignored;
  for (const fs::path& file : files_of(watched_)) {
    result.emplace_back(fs::last_write_time(file, ignored), fs::file_size(file, ignored));
  }
  return result;
}

void FirmwareWatch::open(const std::string& firmware) {
  if (firmware != options_.firmware) {
    options_.firmware = firmware;
    options_.engine.clear();
    options_.sends = options_.presses = options_.settings = options_.budgets = {};
    watch(firmware);
  }
  is_wanted_ = true;
}

std::optional<FirmwareWatch::Loaded> FirmwareWatch::poll(double wall_seconds) {
  if (loading_.valid()) {
    if (loading_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
      return std::nullopt;
    }
    Loaded loaded = loading_.get();
    if (const fs::path origin = origin_of(options_, loaded.image);
        !is_wanted_ && origin != watched_) {
      watch(origin);
    }
    return loaded;
  }
  if (wall_seconds > looked_at_ + look_period_seconds) {
    looked_at_ = wall_seconds;
    // A file that is still being written, or that a clean build has removed, is left alone.
    const Stamps before = std::exchange(seen_, stamps());
    std::error_code ignored;
    is_wanted_ |= seen_ == before && seen_ != loaded_ && fs::exists(watched_, ignored);
  }
  if (std::exchange(is_wanted_, false)) {
    loaded_ = stamps();
    loading_ = std::async(std::launch::async, [options = options_] {
      return Loaded{options, load_firmware(options)};
    });
  }
  return std::nullopt;
}

}  // namespace bigboard::bench
