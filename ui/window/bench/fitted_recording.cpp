#include "ui/window/bench/fitted_recording.hpp"

#include "sim/base/io/error.hpp"
#include "sim/birds/syrinx/bird_choice.hpp"
#include "sim/birds/syrinx/table_cache.hpp"

namespace bigboard::bench {

FittedRecording fit_recording(const FitRequest& request, const std::filesystem::path& cache_folder,
                              const FitProgress& progress) {
  const auto progress_of = [&](const char* stage) {
    return syrinx::Progress([&progress, stage](double share) { return progress(stage, share); });
  };
  const std::filesystem::path& file = request.file;
  auto recording = syrinx::Recording::read(file, request.excerpt, progress_of("Reading"));
  const syrinx::Bird bird = request.bird ? *request.bird
                                         : syrinx::likeliest_bird(recording, cache_folder,
                                                                  progress_of("Choosing a bird"));
  auto [table, note] = syrinx::cached_table(bird, syrinx::Grid::standard(bird), cache_folder,
                                            progress_of("Making this bird's table, once"));
  syrinx::Fit fit = syrinx::fit(recording, table, syrinx::Method::path, progress_of("Fitting"));
  syrinx::BoardSong song = at_place(file.string(), [&] {
    return syrinx::song_of(recording, file.stem().string(), 2, progress_of("Writing the song"));
  });
  return FittedRecording::assemble(request, std::move(recording), std::move(table), std::move(fit),
                                   std::move(song), std::move(note));
}

FittedRecording FittedRecording::assemble(FitRequest request, syrinx::Recording recording,
                                          syrinx::Table table, syrinx::Fit fit,
                                          syrinx::BoardSong song, std::string note) {
  song::Upload upload = song::parse(song.text, request.file.string());
  SpectrogramImage original(recording.samples().size(),
                            recording.amplitudes()[recording.loudest_frame()]);
  SpectrogramImage model = original;
  original.paint(recording.samples());
  model.paint(fit.resynthesis);
  return {std::move(request),  std::move(recording), std::move(table),
          std::move(fit),      std::move(song),      std::move(upload),
          std::move(original), std::move(model),     std::move(note)};
}

std::vector<std::string> FittedRecording::warnings() const {
  std::vector<std::string> all;
  const std::string place = request.file.string() + ": ";
  for (const std::string& warning : recording.warnings()) {
    all.push_back(warning.substr(warning.starts_with(place) ? place.size() : 0));
  }
  if (fit.score.is_chance()) {
    all.emplace_back(syrinx::chance_warning);
  }
  all.insert(all.end(), song.warnings.begin(), song.warnings.end());
  return all;
}

}  // namespace bigboard::bench
