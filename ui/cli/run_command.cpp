#include "ui/cli/run_command.hpp"

#include <cstdio>
#include <memory>

#include "sim/probes/run/summary.hpp"
#include "ui/cli/build_command.hpp"
#include "ui/cli/interruption.hpp"
#include "ui/cli/printing.hpp"
#include "ui/cli/program_question.hpp"
#include "ui/cli/run_progress.hpp"
#include "ui/system/links/system_links.hpp"
#include "ui/system/pacing/pacer.hpp"
#include "ui/system/run/front_end_run.hpp"

namespace bigboard::cli {
namespace {

using namespace std::chrono_literals;

/// Without --for, the run goes on for this long after the last input. That is enough for a whole
/// song.
constexpr Time default_run_after_inputs = 3s;
constexpr Time run_slice = 10ms;

void run_to_end(FrontEndRun& run) {
  const Timeline& timeline = run.simulation().timeline();
  const auto* end_cycle = std::get_if<Cycle>(&*run.end());
  const Time total =
      end_cycle != nullptr ? timeline.time_at(*end_cycle) : std::get<Time>(*run.end());
  RunProgress progress;
  while (!run.is_over() && !was_interrupted()) {
    run.advance(run_slice);
    progress.update(timeline.time(), total);
  }
}

/// With a debugger or a serial program, the run may have no end, so it shows no progress line.
void run_with_links(FrontEndRun& run, bool in_real_time) {
  Pacer pacer;
  while (!run.is_over() && !was_interrupted()) {
    run.advance(run_slice);
    if (in_real_time && !run.is_held()) {
      pacer.wait_for(run.simulation().timeline().time());
    }
  }
  run.run().return_to_present();
  if (const std::optional<Time> end = run.run().recording_ended_at()) {
    print_message(
        fmt::format("the past was changed; the files hold the run as it first happened, up to {}",
                    format_time(*end)));
  }
}

ExitStatus run_firmware(const RunOptions& options) {
  ask_which_program(options.firmware);
  Image image = load_firmware(options);
  print_warnings(image.warnings);
  const std::ptrdiff_t printed = std::ssize(image.warnings);
  catch_interruptions();
  FrontEndRun run(options, std::move(image), open_system_links);
  // Setting up can add lines, for --board auto and --sanitize.
  const std::vector<std::string>& warnings = run.simulation().image().warnings;
  print_warnings(std::vector(warnings.begin() + printed, warnings.end()));
  if (!options.serial.empty() || !options.gdb.empty()) {
    run_with_links(run, !options.serial.empty() || !run.end());
  } else {
    run.set_end(run.end().value_or(run.last_input() + default_run_after_inputs));
    run_to_end(run);
  }
  if (run.end() && !run.is_over()) {
    print_message("interrupted; the files hold the run so far");
  }

  const Report report = run.report();
  print_lines(run.owns_standard_output() ? stderr : stdout, summarise(report.origin.name, report));
  run.finish(report);
  return report.passed() ? ExitStatus::ok : ExitStatus::failed;
}

}  // namespace

std::vector<Option> run_option_list(RunOptions& options) {
  std::vector<Option> list{
      {"FIRMWARE", "",
       "A .hex, .elf or host .so; a C file, folder or zip; or a name such as birdsong",
       &options.firmware, true},
      {"--engine", "mips|host", "The engine for a built-in name or sources (default: mips)",
       &options.engine},
      {"--for", "TIME", "Simulated time to run: 2s, 130ms, 25us, 900cyc", &options.length},
      {"--board", "F.yaml",
       "Other wiring: a file, a shipped example's name, or auto to search for it", &options.board},
      {"--flash", "F", "Keep what the program writes to flash in this file, from run to run",
       &options.flash},
      {"--send", "TIME:TEXT", R"(Type TEXT into UART2; \r, \n and \xNN are escapes)",
       &options.sends},
      {"--song", "F", "Send a song file, or a shipped song by name, to birdsong and play it",
       &options.song},
      {"--press", "TIME:NAME[:LENGTH]", "Press a keypad key, a button, reset or break",
       &options.presses},
      {"--set", "TIME:NAME=VALUE",
       "Turn a potentiometer (30%) or hold a pin (high, low, open, 1.2V)", &options.settings},
      {"--budget", "ISR=LIMIT", "Hold a handler to cycles, a time or a share of its period (60%)",
       &options.budgets},
      {"--sanitize", "", "Also find unset values, overrun arrays and races with handlers; slower",
       &options.sanitize},
      {"--listen", "WHAT", "What the speaker hears: A (default), B, AB, piezo, CVREF, NAME.A",
       &options.listen},
      {"--wav", "F.wav", "Write what the speaker hears", &options.wav},
      {"--dac-csv", "F.csv", "Write a row for each word that the DAC latches", &options.dac_csv},
      {"--uart-log", "F", "Write the bytes that UART2 sent", &options.uart_log},
      {"--tft", "F.png", "Write the display as it is at the end", &options.tft},
      {"--scope", "F.png", "Write an oscilloscope plot", &options.scope},
      {"--spectrogram", "F.png", "Write a spectrogram, 0 to 10 kHz", &options.spectrogram},
      {"--report", "F.json", "Write the timing figures and the findings", &options.report},
      {"--profile", "F", "Write where the cycles went, for KCachegrind or callgrind_annotate",
       &options.profile},
      {"--vcd", "F.vcd", "Write the pins, the DAC's volts and the running handler as waveforms",
       &options.vcd},
      {"--gdb", "PORT", "Wait for gdb-multiarch on this loopback port; 0 picks a free one",
       &options.gdb},
      {"--serial", "[CABLE=]WHERE",
       "Open a serial cable to another program, in real time: pty[:LINK], stdio or "
       "rfc2217:[HOST:]PORT",
       &options.serial},
  };
  return with_build_flags(std::move(list), options.build_flags);
}

Command run_command() {
  const auto options = std::make_shared<RunOptions>();
  return {"run", "Run firmware with no display, as fast as it goes", run_option_list(*options),
          [options] { return run_firmware(*options); }};
}

}  // namespace bigboard::cli
