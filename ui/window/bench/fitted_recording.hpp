#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>

#include "sim/birds/song/song_file.hpp"
#include "sim/birds/syrinx/board_song.hpp"
#include "sim/birds/syrinx/fit.hpp"
#include "ui/window/bench/spectrogram_image.hpp"

namespace bigboard::bench {

inline std::vector<std::string> recording_endings() {
  return {".wav", ".flac", ".ogg", ".oga", ".opus", ".mp3", ".aif", ".aiff", ".au",
          ".caf", ".m4a",  ".aac", ".mp4", ".mov",  ".3gp", ".amr", ".webm"};
}

struct FitRequest {
  std::filesystem::path file;
  Excerpt excerpt;
  /// With `std::nullopt`, the fit chooses a built-in bird.
  std::optional<syrinx::Bird> bird;
};

/// A bird's recording, with the fit and all else that the syrinx panel shows of it.
struct FittedRecording {
  FitRequest request;
  syrinx::Recording recording;
  syrinx::Table table;
  syrinx::Fit fit;
  /// Its song, and the same song as the bytes to send to the board.
  syrinx::BoardSong song;
  song::Upload upload;
  SpectrogramImage original;
  SpectrogramImage model;
  /// Empty, or what to tell the user about the table's cache.
  std::string note;

  /// Works out the upload and the spectrograms from the rest. Throws UserError.
  static FittedRecording assemble(FitRequest request, syrinx::Recording recording,
                                  syrinx::Table table, syrinx::Fit fit, syrinx::BoardSong song,
                                  std::string note);

  /// What was lost on the way from the file to the board, and whether the fit is only chance.
  [[nodiscard]] std::vector<std::string> warnings() const;
};

/// Is told the stage of a fit, and how much of that stage is done. It returns false to stop the
/// fit, which then throws syrinx::Cancelled.
using FitProgress = std::function<bool(const char* stage, double share)>;

/// Reads a recording and fits the bird to it, which takes seconds. The bird's table is kept in
/// `cache_folder`. Throws UserError for an unusable recording.
FittedRecording fit_recording(const FitRequest& request, const std::filesystem::path& cache_folder,
                              const FitProgress& progress);

/// A call of fit_recording() in the background. Destroying the job cancels the work.
class FitJob {
 public:
  virtual ~FitJob() = default;

  /// Returns null until the result is ready. Throws UserError for an unusable recording.
  virtual std::shared_ptr<const FittedRecording> take() = 0;

  [[nodiscard]] virtual std::string stage() const = 0;
  /// How much of the present stage is done, from 0 to 1.
  [[nodiscard]] virtual double share_done() const = 0;
};

}  // namespace bigboard::bench
