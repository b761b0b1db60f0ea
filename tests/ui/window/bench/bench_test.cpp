#include "ui/window/bench/bench.hpp"

#include <gmock/gmock.h>

#include "sim/base/io/data_folder.hpp"
#include "sim/base/io/input_file.hpp"
#include "sim/base/io/sound_file.hpp"
#include "tests/support/hang_guard.hpp"
#include "tests/ui/window/desktop/desktop.hpp"
#include "ui/desktop/desktop_platform.hpp"
#include "ui/window/bench/start_up.hpp"

namespace bigboard::bench {
namespace {

using testing::Contains;
using testing::HasSubstr;

class BenchTest : public testing::Test {
 protected:
  void start(const RunOptions& options) {
    bench.emplace(options, load_firmware(options), Settings(), platform);
  }

  void wait_until(const std::function<bool()>& is_done) {
    if (!test::repeat_until(is_done, [this] { update(); })) {
      throw std::runtime_error("what the test waited for never happened");
    }
  }
  /// Moves the bench's clock on, and lets the simulation's thread take a turn.
  void update() {
    ++updates;
    settled_cycle();
    bench->update();
  }
  void wait_for_end() {
    wait_until([&] { return bench->is_over(); });
  }
  void wait_for_line(const std::string& line) {
    wait_until([&] { return std::ranges::count(bench->serial.from_board.lines(), line) != 0; });
  }
  /// Returns the cycle at which the board halts next.
  Cycle halt_after(const std::function<void()>& command) {
    const DebugView& view = bench->debugger.view();
    const unsigned before = view.halts;
    command();
    wait_until([&] { return view.halt && view.halts != before; });
    return view.cycle;
  }
  /// Once every command so far has been carried out.
  Cycle settled_cycle() {
    std::promise<Cycle> cycle;
    bench->post([&](InstrumentedRun& run) { cycle.set_value(run.simulation().timeline().now()); });
    return cycle.get_future().get();
  }
  const scope::Line& lane(const std::string& name) {
    return bench->scope_inputs.live()
        .lines[std::ranges::find(bench->board.setup().lanes, name, &Lane::name)->line];
  }
  static std::string hex_of(const std::string& program) {
    return read_file(data_folder() / "firmware" / (program + ".hex"), mebibyte);
  }

  test::Home home;
  std::atomic<unsigned> updates = 0;
  desktop::DesktopPlatform platform{[this] { return updates * 0.02; }};
  std::optional<Bench> bench;
};

TEST_F(BenchTest, TheStatusHasABoundForEachHandlerThatNoCallExceeds) {
  start({.firmware = "cricket", .length = "20ms"});
  wait_for_end();
  const Status& status = bench->board.status();
  ASSERT_FALSE(status.report.interrupts.empty());
  for (const HandlerTiming& timing : status.report.interrupts) {
    EXPECT_GE(status.bounds.at(timing.vector).cycles, timing.self.max) << timing.name();
    EXPECT_FALSE(status.bounds.at(timing.vector).is_broken);
  }
}

TEST_F(BenchTest, LanesShowTheRequestTheHandlerTheWordAndTheStepInOrder) {
  start({.firmware = "birdsong", .length = "0.6s", .sends = {"0.5s:b011\\r"}});
  wait_for_end();
  const scope::Track<scope::Word>& words = lane("DAC data").words;
  std::size_t index = words.index_at(0.5555);
  while (words[index].bits != 16 || words[index].value >> 12U != 0b0011) {  // A, gain 1, on
    ++index;
  }
  const scope::Word word = words[index];
  const scope::Line& handler = lane("Handler");
  const scope::Word request = handler.words[handler.words.index_at(word.start)];
  EXPECT_EQ(request.value, 8) << "Timer 2's vector";
  EXPECT_EQ(handler.trace.value_at(request.start - 1e-8), 0);
  EXPECT_EQ(handler.trace.value_at(word.start), 8 + 1);

  const scope::Range during{word.start, word.start + word.length - 1e-9};
  EXPECT_EQ(lane("DAC CS").trace.extent(during).high, 0);
  EXPECT_NEAR(scope::measure(lane("DAC clock").trace, during).period.value(), word.length / 16,
              1e-12);
  for (unsigned bit = 0; bit < 16; ++bit) {
    const double middle = word.start + (bit + 0.5) * word.length / 16;
    EXPECT_EQ(lane("DAC data").trace.value_at(middle) > 1, (word.value << bit & 0x8000U) != 0);
  }
  const double latched = lane("DAC CS").trace.first_edge({word.start, 1}, 1, true).value();
  const scope::SignalTrace& dac = bench->scope_inputs.live().lines[0].trace;
  EXPECT_NEAR(dac.value_at(latched).value(), 2.048 * (word.value & 0xFFFU) / 4096, 1e-6);
  EXPECT_NE(dac.value_at(latched - 1e-8), dac.value_at(latched));

  const scope::Track<scope::Word>& typed = lane("UART RX").words;
  ASSERT_EQ(typed.size(), 5);
  EXPECT_EQ(typed[0].value, 'b');
  EXPECT_NEAR(typed[0].start, 0.5, 1e-6);
  EXPECT_NEAR(typed[0].length, 10 / 115'200.0, 1e-6);
  EXPECT_EQ(lane("UART TX").words[0].value, 'b') << "of birdsong ready";
}

TEST_F(BenchTest, TheWorstCallIsTheReports) {
  start({.firmware = "birdsong", .length = "0.6s", .sends = {"0.4s:b011\\r"}});
  wait_for_end();
  for (const HandlerTiming& timing : bench->board.status().report.interrupts) {
    bench->scope_inputs.show_worst_call(timing.vector);
    const scope::Range call = bench->board.status().calls.at(timing.vector).worst_seconds;
    EXPECT_NEAR(call.size() * 40e6, timing.cycles.max, 1e-3);
    EXPECT_EQ(bench->scope.reference(), call.low);
    EXPECT_GT(bench->scope.screen().high, call.high);
    EXPECT_EQ(bench->scope.shown().lines[handler_line].trace.value_at(call.low), timing.vector + 1);
  }
}

TEST_F(BenchTest, PausesAndSteps) {
  start({.firmware = "birdsong"});
  wait_for_line("birdsong ready");
  const Cycle paused = halt_after([&] { bench->debugger.set_paused(true); });
  for (int turn = 0; turn < 10; ++turn) {
    update();
  }
  EXPECT_EQ(settled_cycle(), paused);

  // The steps begin at the same instruction in every run.
  halt_after([&] { bench->debugger.step_by(std::chrono::seconds(1)); });
  const Cycle first = halt_after([&] { bench->debugger.go_to(0.9); });
  const Cycle later = halt_after([&] { bench->debugger.step_by(std::chrono::milliseconds(1)); });
  constexpr Cycle longest_instruction = 35;
  EXPECT_NEAR(later - first, 40'000, longest_instruction);
  const Cycle entered = halt_after([&] { bench->debugger.step(Step::interrupt); });
  EXPECT_LT(entered - later, 2 * 909);
  EXPECT_THAT(halt_after([&] { bench->debugger.step(Step::instruction); }) - entered,
              testing::AllOf(testing::Gt(0), testing::Le(longest_instruction)));
}

TEST_F(BenchTest, TheHostEngineStepsForwardsAndSaysThatItCannotGoBack) {
  start({.firmware = "birdsong", .engine = "host"});
  wait_for_line("birdsong ready");
  const Cycle paused = halt_after([&] { bench->debugger.set_paused(true); });
  EXPECT_LT(halt_after([&] { bench->debugger.step(Step::interrupt); }) - paused, 2 * 909);
  bench->debugger.step(Step::instruction, Direction::backwards);
  wait_until([&] { return !bench->messages.error.empty(); });
  EXPECT_THAT(bench->messages.error, HasSubstr("mips engine"));
}

/// A swoop is pressed at 0.4 s, and the board is halted after it has ended.
class BenchHistory : public BenchTest {
 protected:
  void play_swoop() {
    start({.firmware = "birdsong", .sends = {"0.4s:b011\\r"}, .wav = "run.wav"});
    bench->sound.start_recording("window.wav");
    wait_for_line("done");
    wait_until([&] { return live().seconds.high > 0.6; });
    halt_after([&] { bench->debugger.set_paused(true); });
  }
  void run_until(double seconds) {
    bench->debugger.set_paused(false);
    wait_until([&] { return live().seconds.high > seconds; });
  }
  const scope::Recording& live() { return bench->scope_inputs.live(); }
  long count_of(const std::string& line) {
    return std::ranges::count(bench->serial.from_board.lines(), line);
  }
};

TEST_F(BenchHistory, TheDisplayGoesBackAndAReplayAddsNothingToTheRecords) {
  play_swoop();
  const double present = live().seconds.high;
  const Picture at_present = bench->board.display().value();
  const std::size_t words = lane("DAC data").words.count_until(present);
  halt_after([&] { bench->go_to_cause({"DACA"}, 0.47); });
  EXPECT_NEAR(bench->debugger.view().seconds, 0.47, 23e-6);
  EXPECT_EQ(bench->sources.text().path, bench->debugger.frame()->line->path);
  EXPECT_NE(bench->board.display()->pixels, at_present.pixels) << "it says which sound plays";
  EXPECT_EQ(live().seconds.high, present);
  EXPECT_FALSE(bench->scope.is_running());
  halt_after([&] { bench->debugger.go_to(0.1); });

  run_until(present + 0.05);
  EXPECT_TRUE(bench->scope.is_running());
  EXPECT_EQ(count_of("playing swoop"), 1);
  EXPECT_EQ(lane("DAC data").words.count_until(present), words);
  bench->finish([](const Report&) {});
  const std::vector<float> whole = read_sound_file(home / "run.wav").samples;
  const std::vector<float> recorded = read_sound_file(home / "window.wav").samples;
  ASSERT_GT(recorded.size(), present * audio::rate);
  EXPECT_TRUE(std::equal(recorded.begin(), recorded.end(), whole.begin()));
}

TEST_F(BenchHistory, AnInputInThePastCutsTheTracesAndCompletesTheFiles) {
  play_swoop();
  const double present = live().seconds.high;
  halt_after([&] { bench->debugger.go_to(0.45); });
  const double amplitude = live().lines[0].trace.extent({0.44, 0.45}).size();
  bench->serial.send("$stop\r");
  wait_until([&] { return !bench->debugger.view().is_in_past; });
  EXPECT_NEAR(live().seconds.high, 0.45, 1e-6);
  EXPECT_THAT(bench->messages.latest_remark(), HasSubstr("The output files end at"));
  for (const char* name : {"run.wav", "window.wav"}) {
    EXPECT_NEAR(read_sound_file(home / name).samples.size(), present * audio::rate, 48) << name;
  }

  run_until(0.52);
  EXPECT_EQ(live().lines[0].trace.extent({0.44, 0.45}).size(), amplitude);
  EXPECT_EQ(live().lines[0].trace.extent({0.49, 0.52}).size(), 0);
  std::vector<float> sound(480);
  live().sound.read(0.5 * audio::rate, sound);
  EXPECT_LT(std::ranges::max(sound), 0.01);
  live().sound.read(0.44 * audio::rate, sound);
  EXPECT_GT(std::ranges::max(sound), 0.3);
}

TEST_F(BenchTest, ReloadsARebuiltFileAndRunsOnThroughABrokenOne) {
  start({.firmware = home.write("lab.hex", hex_of("birdsong"))});
  wait_for_line("birdsong ready");
  home.write("lab.hex", ":020000041D00DE\n");
  wait_until([&] { return !bench->messages.error.empty(); });
  EXPECT_THAT(bench->messages.error, HasSubstr("lab.hex:1"));
  bench->serial.send("b011\r");
  wait_for_line("playing swoop");
  EXPECT_EQ(bench->board.loads(), 1);
  EXPECT_THAT(bench->serial.to_board.lines(), Contains("b011"));

  home.write("lab.hex", hex_of("cricket"));
  wait_for_line("cricket ready");
  EXPECT_EQ(bench->messages.error, "");
  EXPECT_THAT(bench->serial.from_board.lines(), testing::Not(Contains("playing swoop")));
}

TEST_F(BenchTest, RebuildsWhenAHeaderOutsideTheNamedFolderIsSaved) {
  std::filesystem::create_directory(home / "lab");
  home.write("lab/main.c", "#include \"../first.h\"\nint main(void) { for (;;) {} }\n");
  home.write("first.h", "\n");
  start({.firmware = "lab"});
  home.write("second.h", "#error not yet\n");
  home.write("first.h", "#include \"second.h\"\n");
  wait_until([&] { return !bench->messages.error.empty(); });
  EXPECT_THAT(bench->messages.error, HasSubstr("second.h:1"));
  home.write("second.h", "\n");
  wait_until([&] { return bench->board.loads() == 2; });
  EXPECT_EQ(bench->messages.error, "");
}

TEST_F(BenchTest, SourcesThatFailAtFirstRunWithTheirOptionsOnceTheyAreMended) {
  StartUp start_up = prepare_start_up({.firmware = home.write("main.c", "main() { ? }"),
                                       .budgets = {"TIMER_2=100"},
                                       .report = home / "report.json"});
  EXPECT_THAT(start_up.build_error, HasSubstr("main.c:1:"));
  bench.emplace(start_up.options, std::move(start_up.image), Settings(), platform);
  wait_until([&] { return settled_cycle() > 1'000'000; });
  EXPECT_THAT(bench->board.status().report.findings, testing::IsEmpty());

  home.write("main.c", "main() { for (;;) {} }");
  wait_until([&] { return bench->board.loads() == 2; });
  const Report report = bench->finish([](const Report&) {});
  EXPECT_EQ(report.origin.kind, "sources");
  EXPECT_EQ(report.budgets.size(), 1);
  EXPECT_TRUE(exists(home / "report.json"));
}

TEST_F(BenchTest, ASongOrARecordingTakesThePlaceOfFirmware) {
  const StartUp song = prepare_start_up({.firmware = "Mine.SONG"});
  EXPECT_EQ(song.image.origin.name, "birdsong");
  EXPECT_EQ(song.options.song, "Mine.SONG");
  const StartUp recording = prepare_start_up({.firmware = home.write("robin.ogg", "")});
  EXPECT_EQ(recording.image.origin.name, "birdsong");
  EXPECT_EQ(recording.recording, home / "robin.ogg");

  for (const std::string missing : {"wren.ogg", "wren.c", "wren.zip"}) {
    EXPECT_THAT(test::error_of([&] { prepare_start_up({.firmware = missing}); }),
                HasSubstr(missing));
  }
}

TEST_F(BenchTest, ARebuildKeepsTheFlagsAndShowsItsWarnings) {
  const std::string program = "int main(void) { for (;;) {} return RESULT; }\n";
  start({.firmware = home.write("main.c", program),
         .build_flags = {.optimisation = "1", .macros = {"RESULT=0"}}});
  home.write("main.c", "#warning second try\n" + program);
  wait_until([&] {
    return !bench->messages.error.empty() || !bench->board.status().report.warnings.empty();
  });
  EXPECT_EQ(bench->messages.error, "");
  EXPECT_THAT(bench->board.status().report.warnings, Contains(HasSubstr("second try")));
  EXPECT_EQ(bench->board.status().report.origin.optimisation, "1");

  bench->firmware.open("built-in:cricket");
  wait_for_line("cricket ready");
  EXPECT_EQ(bench->board.program(), "cricket");
}

TEST_F(BenchTest, HostFirmwareThatCannotStartLeavesTheLastRunning) {
  start({.firmware = "birdsong", .engine = "host"});
  std::string damaged = read_file(data_folder() / "firmware/cricket.so", 8 * mebibyte);
  damaged.at(damaged.find("bigboard_host_firmware")) = 'X';  // in the table of exports
  bench->firmware.open(home.write("damaged.so", damaged));
  wait_until([&] { return !bench->messages.error.empty() && bench->board.loads() == 2; });
  wait_for_line("birdsong ready");
}

TEST_F(BenchTest, AVariableOnAProbeFollowsWhatTheDacIsSent) {
  start({.firmware = "cricket"});
  EXPECT_THAT(test::error_of([&] {
                bench->scope_inputs.move_probe(1, {"nothing", true});
              }),
              HasSubstr("nothing"));
  bench->scope_inputs.move_probe(1, {"audio_next.sound", true});
  const auto first_peak = [&] {
    return bench->scope_inputs.live().lines[1].trace.first_edge({0, 1e3}, 3500, true);
  };
  wait_until([&] { return first_peak().has_value(); });
  const double onset = first_peak().value();
  wait_until([&] { return bench->scope_inputs.live().seconds.high > onset + 0.004; });
  EXPECT_GT(bench->scope_inputs.live().lines[1].trace.extent({onset, onset + 0.004}).size(), 3000);
  EXPECT_NEAR(1 / scope::measure(bench->scope_inputs.live().lines[1].trace, {onset, onset + 0.004})
                      .period.value(),
              2300, 15);
}

TEST_F(BenchTest, SoundThroughPortAudioIsThatOfTheWav) {
  // Silence is left out of both, since a busy machine can add some.
  std::vector<long> heard;
  {
    const test::VirtualSoundCard card(home, [&](std::span<const audio::Frame> frames) {
      for (const audio::Frame& frame : frames) {
        heard.push_back(std::lrint(frame.left * 32767));
      }
    });
    const RunOptions options{.firmware = "cricket", .length = "0.5s", .wav = "chirp.wav"};
    platform = desktop::DesktopPlatform(card.clock());
    bench.emplace(options, load_firmware(options), Settings{.volume = 100}, platform);
    EXPECT_EQ(bench->sound.trouble(), "");
    wait_for_end();
    bench->finish([](const Report&) {});
    bench.reset();
  }
  std::vector<long> written;
  for (const float sample : read_sound_file(home / "chirp.wav").samples) {
    written.push_back(std::lrint(sample * 32768));
  }
  std::erase(heard, 0);
  std::erase(written, 0);
  EXPECT_GT(written.size(), 8 * 0.017 * 48'000) << "a chirp's eight syllables";
  EXPECT_EQ(heard.size(), written.size());
  EXPECT_TRUE(heard == written);
}

}  // namespace
}  // namespace bigboard::bench
