#include "ui/cli/syrinx_command.hpp"

#include <cmath>
#include <memory>
#include <optional>
#include <unistd.h>

#include "sim/base/io/built_in_name.hpp"
#include "sim/base/io/error.hpp"
#include "sim/base/io/quantity.hpp"
#include "sim/base/io/text.hpp"
#include "sim/birds/syrinx/bird_choice.hpp"
#include "sim/birds/syrinx/board_song.hpp"
#include "sim/birds/syrinx/controls_file.hpp"
#include "sim/birds/syrinx/fit.hpp"
#include "sim/birds/syrinx/table_cache.hpp"
#include "ui/cli/interruption.hpp"
#include "ui/cli/printing.hpp"
#include "ui/plot/syrinx_plot.hpp"
#include "ui/system/environment/environment.hpp"

namespace bigboard::cli {
namespace {

struct SyrinxArguments {
  std::string bird;
  std::string method = "path";
  std::string from;
  std::string to;
  std::string song_format = "2";
  std::filesystem::path recording;
  std::filesystem::path controls;
  std::filesystem::path wav;
  std::filesystem::path plot;
  std::filesystem::path song;
};

/// On a terminal, this shows one line that counts up. In a log, it prints a line for each quarter.
syrinx::Progress progress_line(const std::string& job) {
  const bool terminal = isatty(STDERR_FILENO) != 0;
  return [job, terminal, shown = -1](double share) mutable {
    const int step = terminal ? 1 : 25;
    if (const int percent = static_cast<int>(100 * share) / step * step; percent > shown) {
      shown = percent;
      fmt::print(stderr, "{}: {}%{}", job, percent, terminal && percent < 100 ? '\r' : '\n');
    }
    return !was_interrupted();
  };
}

bool goes_on(double /*share*/) { return !was_interrupted(); }

syrinx::Method parse_fit_method(const std::string& name) {
  if (equal_ignoring_case(name, "path")) {
    return syrinx::Method::path;
  }
  if (equal_ignoring_case(name, "paper")) {
    return syrinx::Method::paper;
  }
  throw UserError("--method: '{}' is not a method; {}", name, suggest(name, {"path", "paper"}));
}

unsigned parse_song_format(const std::string& text) {
  if (text != "1" && text != "2") {
    throw UserError("--song-format: '{}' is not a format; give 1 or 2", text);
  }
  return text == "1" ? 1 : 2;
}

Excerpt parse_excerpt(const SyrinxArguments& arguments) {
  Excerpt excerpt;
  if (!arguments.from.empty()) {
    excerpt.from = at_place("--from", [&] { return to_seconds(parse_time(arguments.from)); });
  }
  if (!arguments.to.empty()) {
    excerpt.to = at_place("--to", [&] { return to_seconds(parse_time(arguments.to)); });
    if (*excerpt.to <= excerpt.from) {
      throw UserError("--to: {} is not after the start, at {:g} s", arguments.to, excerpt.from);
    }
  }
  return excerpt;
}

syrinx::Bird named_bird(const std::string& word) {
  BuiltIns birds{.noun = "bird", .extensions = {".yaml"}};
  for (const syrinx::Bird& bird : syrinx::built_in_birds()) {
    birds.paths[bird.name] = bird.name;
  }
  const ResolvedName name = resolve_name(word, birds);
  print_warnings(name.warnings);
  return syrinx::find_bird(name.path);
}

/// The outputs that a fit was asked for. They are opened first, so that a wrong path costs no wait,
/// and put in place last.
struct FitOutputs {
  explicit FitOutputs(const SyrinxArguments& arguments) {
    if (!arguments.controls.empty()) {
      controls.emplace(arguments.controls);
    }
    if (!arguments.plot.empty()) {
      plot.emplace(arguments.plot);
    }
    if (!arguments.song.empty()) {
      song.emplace(arguments.song);
    }
    if (!arguments.wav.empty()) {
      wav.emplace(arguments.wav, syrinx::sample_rate, 1);
    }
  }

  void commit() {
    for (std::optional<OutputFile>* file : {&controls, &plot, &song}) {
      if (*file) {
        (*file)->commit();
      }
    }
    if (wav) {
      wav->commit();
    }
  }

  std::optional<OutputFile> controls;
  std::optional<OutputFile> plot;
  std::optional<OutputFile> song;
  std::optional<WavWriter> wav;
};

/// The summary must not land in a file that is being written to standard output.
std::FILE* syrinx_summary_stream(const SyrinxArguments& arguments) {
  for (const auto& path : {arguments.controls, arguments.wav, arguments.plot, arguments.song}) {
    if (is_standard_output(path)) {
      return stderr;
    }
  }
  return stdout;
}

syrinx::BoardSong write_board_song(OutputFile& file, const syrinx::Recording& recording,
                                   const std::filesystem::path& source, unsigned format) {
  syrinx::BoardSong song = at_place(source.string(), [&] {
    return syrinx::song_of(recording, source.stem().string(), format, goes_on);
  });
  file.write(song.text);
  for (const std::string& warning : song.warnings) {
    print_message(fmt::format("{}: {}", printable(file.path().string()), warning));
  }
  return song;
}

/// The bird of the option, or else the built-in bird that the file names, or else the small one.
syrinx::Bird bird_to_render(const SyrinxArguments& arguments,
                            const syrinx::ControlsFile& controls) {
  if (!arguments.bird.empty()) {
    return named_bird(arguments.bird);
  }
  const syrinx::Bird* named = syrinx::built_in_bird(controls.bird);
  if (named == nullptr && !controls.bird.empty()) {
    print_message(fmt::format("warning: {}: '{}' is not a built-in bird, so the small one sings",
                              printable(arguments.controls.string()), printable(controls.bird)));
  }
  return named != nullptr ? *named : syrinx::built_in_birds().front();
}

/// Returns `std::nullopt` if the fit is to choose the bird. The paper's method does not.
std::optional<syrinx::Bird> bird_to_fit(const std::string& word, syrinx::Method method) {
  if (word.empty() && method == syrinx::Method::paper) {
    return syrinx::built_in_birds().front();
  }
  if (word.empty() || (equal_ignoring_case(word, "auto") && !std::filesystem::exists(word))) {
    return std::nullopt;
  }
  return named_bird(word);
}

void print_fit_summary(std::FILE* stream, const syrinx::Recording& recording,
                       const syrinx::Bird& bird, const syrinx::Score& score,
                       const std::optional<syrinx::BoardSong>& song) {
  fmt::print(stream,
             "recording  {:.3f} s\nsyllables  {}\nscore      {:.3f} over {} loud frames\n"
             "shuffled   {:.3f}\ntimbre     {:.3f}, against {:.3f} by chance\nbird       {}\n",
             recording.seconds(), recording.syllables().size(), score.likeness, score.frames,
             score.shuffled, score.timbre, score.shuffled_timbre, printable(bird.name));
  if (song) {
    fmt::print(stream, "board      {:.3f} for timbre, against {:.3f} by chance\n",
               song->score.timbre, song->score.shuffled_timbre);
  }
}

ExitStatus render_syrinx(const SyrinxArguments& arguments) {
  require_distinct_files({arguments.controls, arguments.bird}, {arguments.wav});
  const syrinx::ControlsFile controls = syrinx::read_controls_file(arguments.controls);
  const syrinx::ControlPath& path = controls.path;
  const syrinx::Bird bird = bird_to_render(arguments, controls);
  catch_interruptions();
  WavWriter wav(arguments.wav, syrinx::sample_rate, 1);

  std::vector<float> sound = syrinx::render(bird, path, goes_on);
  const double gain = syrinx::keep_within_full_scale(sound);
  wav.write(sound);
  wav.commit();

  const auto [least, most] = std::ranges::minmax(sound);
  const double peak = std::max(-least, most);
  fmt::print(syrinx_summary_stream(arguments), "{}: {:.3f} s, {}{}\n",
             printable(arguments.wav.string()), path.back().seconds,
             peak > 0 ? fmt::format("peak {:.1f} dBFS", 20 * std::log10(peak)) : "silent",
             gain < 1
                 ? fmt::format(", turned down {:.1f} dB so as not to clip", -20 * std::log10(gain))
                 : "");
  return ExitStatus::ok;
}

ExitStatus fit_syrinx(const SyrinxArguments& arguments) {
  require_distinct_files({arguments.recording, arguments.bird},
                         {arguments.controls, arguments.wav, arguments.plot, arguments.song});
  const syrinx::Method method = parse_fit_method(arguments.method);
  const unsigned song_format = parse_song_format(arguments.song_format);
  const std::optional<syrinx::Bird> named = bird_to_fit(arguments.bird, method);
  const auto recording = syrinx::Recording::read(arguments.recording, parse_excerpt(arguments));
  for (const std::string& warning : recording.warnings()) {
    print_message("warning: " + printable(warning));
  }
  catch_interruptions();
  FitOutputs outputs(arguments);

  const syrinx::Bird bird =
      named ? *named : syrinx::likeliest_bird(recording, cache_folder(), goes_on);
  const auto [table, note] = syrinx::cached_table(
      bird, syrinx::Grid::standard(bird), cache_folder(),
      progress_line(fmt::format("Building the table for '{}'", printable(bird.name))));
  if (!note.empty()) {
    print_message(note);
  }
  constexpr double long_enough_to_wait_for = 10;
  const syrinx::Fit fit = syrinx::fit(
      recording, table, method,
      recording.seconds() > long_enough_to_wait_for ? progress_line("Fitting") : goes_on);

  if (outputs.controls) {
    // `render` must be told of a bird that the user did not name, unless it is its own default.
    const bool is_news = !named && bird.name != syrinx::built_in_birds().front().name;
    syrinx::write_controls_file(*outputs.controls, fit.path, is_news ? bird.name : "");
  }
  if (outputs.wav) {
    outputs.wav->write(fit.resynthesis);
  }
  std::optional<syrinx::BoardSong> song;
  if (outputs.song) {
    song = write_board_song(*outputs.song, recording, arguments.recording, song_format);
  }
  if (outputs.plot) {
    plot::write_fit_plot(*outputs.plot, recording, table, fit, song ? &*song : nullptr);
  }
  outputs.commit();

  if (fit.score.is_chance()) {
    print_message(fmt::format("warning: {}: {}", printable(arguments.recording.string()),
                              syrinx::chance_warning));
  }
  print_fit_summary(syrinx_summary_stream(arguments), recording, bird, fit.score, song);
  return ExitStatus::ok;
}

}  // namespace

Command syrinx_command() {
  const auto arguments = std::make_shared<SyrinxArguments>();
  const Command render{"render",
                       "Turn pressure and tension over time into sound",
                       {{"controls", "CONTROLS.csv", "Rows of time_s,pressure_pa,tension_n_per_m",
                         &arguments->controls, true},
                        {"--bird", "BIRD",
                         "small, medium, large, raven, or a YAML file; by default the one that the "
                         "controls name, or small",
                         &arguments->bird},
                        {"--wav", "F", "Write the sound", &arguments->wav, true}},
                       [arguments] { return render_syrinx(*arguments); }};
  const Command fit{
      "fit",
      "Estimate the pressure and tension that sing a recording",
      {{"recording", "RECORDING", "WAV, MP3, M4A, FLAC, Ogg or another sound file",
        &arguments->recording, true},
       {"--from", "TIME", "Leave out the recording before this time", &arguments->from},
       {"--to", "TIME", "Leave out the recording after this time", &arguments->to},
       {"--bird", "BIRD",
        "auto (the default), small, medium, large, raven, or a YAML file of dimensions",
        &arguments->bird},
       {"--method", "METHOD",
        "path (the default): the best path through all frames; paper: the best of each, smoothed",
        &arguments->method},
       {"--controls", "F.csv", "Write the pressure, the tensions and the throat",
        &arguments->controls},
       {"--wav", "F", "Write the model's resynthesis", &arguments->wav},
       {"--plot", "F.png", "Plot the recording, the controls and the resynthesis",
        &arguments->plot},
       {"--song", "F", "Write the recording as a song for the board", &arguments->song},
       {"--song-format", "N", "2 (the default): harmonics, noise and two voices; 1: one sine",
        &arguments->song_format}},
      [arguments] { return fit_syrinx(*arguments); }};
  return {"syrinx", "A physical model of a bird's voice", {}, {}, {render, fit}};
}

}  // namespace bigboard::cli
