#include "ui/window/gui/scope/saving.hpp"

#include "ui/window/scope/figures.hpp"
#include "ui/window/scope/sound_analysis.hpp"

namespace bigboard::gui {

void save_scope_figure(Bench& bench) {
  bench.save_file("scope", ".png",
                  [&](OutputFile& file) { scope::write_scope_figure(file, bench.scope); });
}

void save_scope_csv(Bench& bench) {
  bench.save_file("scope", ".csv", [&](OutputFile& file) { bench.scope.write_csv(file); });
}

void save_spectrogram(Bench& bench) {
  const scope::SoundView view = scope::sound_view(bench.scope, bench.scope_inputs.live());
  bench.save_file("spectrogram", ".png", [&](OutputFile& file) {
    scope::write_spectrogram_figure(file, view.recording, view.seconds);
  });
}

}  // namespace bigboard::gui
