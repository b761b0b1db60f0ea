#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sim/checks/scenario/checkpoints.hpp"
#include "sim/probes/bounds/bound_monitor.hpp"
#include "sim/probes/monitors/report.hpp"
#include "ui/window/audio/stream.hpp"
#include "ui/window/bench/debug_view.hpp"
#include "ui/window/scope/recording.hpp"

// What the simulation's thread sends to the window's thread. All of it is plain data.
namespace bigboard::bench {

/// The line of a recording that shows the handlers. Its level is the running handler's vector plus
/// one, or 0 outside handlers. Its words mark interrupt requests.
inline constexpr std::size_t handler_line = scope::probe_count;

/// On an I2C lane, a word's value is a byte with these flags. A start or a stop has no length, and
/// its value is the letter S or P.
inline constexpr std::uint32_t i2c_address_flag = 0x100;
inline constexpr std::uint32_t i2c_refused_flag = 0x200;

struct Lane {
  enum class Kind { handlers, wire, spi_data, serial, i2c_data };

  std::string name;
  /// Lanes are shown and recorded by the group.
  std::string group;
  Kind kind;
  /// Its index in a recording.
  std::size_t line;
  /// It is empty for the lane of the handlers.
  std::string net;
};

/// What does not change while one firmware runs.
struct Setup {
  /// As the user named it.
  std::string firmware;
  bool is_built_in = false;
  /// The files that it was loaded or built from.
  std::vector<std::filesystem::path> inputs;
  Symbols symbols;
  Wiring wiring;
  std::vector<std::string> nets;
  std::vector<Lane> lanes;
  /// The values of --listen that this wiring allows.
  std::vector<std::string> outputs;
  /// With --serial stdio, nothing else may be written there.
  bool owns_standard_output = false;
  /// The same firmware and wiring, with no scenarios yet.
  scenario::CheckpointRequest checkpoint_request;
};

/// How long one handler's calls have taken.
struct CallLengths {
  std::array<std::uint64_t, 64> bins{};
  Cycle cycles_per_bin = 1;
  Cycle worst_cycles = 0;
  scope::Range worst_seconds;

  void count(Cycle cycles);
};

/// While the board is in the past, the first three members stay as they are at the present.
struct Status {
  Report report;
  /// By vector.
  std::map<unsigned, CallLengths> calls;
  /// By vector. It is empty until start-up is over.
  std::map<unsigned, BoundMonitor::Handler> bounds;
  /// The handlers' share of the processor, and the simulated seconds per second. Both are measured
  /// over about the last half second.
  double load = 0;
  double speed = 0;
  /// In the order of the register table.
  std::vector<std::uint32_t> registers;
};

/// What has happened since the last update was taken.
struct BoardUpdate {
  /// It is given if new firmware has started. The other members are then about that firmware.
  std::optional<Setup> setup;
  /// It is given if a new history has started at this time. The signals then follow that moment.
  std::optional<double> branched_at;
  /// Where the output files end, if that branch has completed them.
  std::optional<Time> files_ended_at;
  std::vector<scope::LineUpdate> lines;
  /// The furthest time that the board has reached. It is not given while the board is in the past.
  std::optional<double> now;
  /// Sound that the board has made for the first time, and the number of its first frame.
  std::vector<audio::Frame> sound;
  std::int64_t sound_start = 0;
  /// The serial text from the board, and the text that was sent to it.
  std::string serial;
  std::string serial_sent;
  std::optional<Picture> display;
  /// By the names of readings_of().
  std::map<std::string, double> readings;
  std::optional<Status> status;
  std::optional<DebugView> debug;
  /// Since that view, the board has set out on a journey through its history.
  bool is_searching = false;
  std::vector<std::string> errors;
  /// Whether the time that --for gave is up.
  bool is_over = false;

  /// If the window takes no updates, the oldest data is dropped, so that memory stays bounded.
  void append(BoardUpdate&& later);
};

}  // namespace bigboard::bench
