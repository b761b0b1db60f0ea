#pragma once

#include <list>
#include <map>
#include <vector>

#include "peripherals/core/net.hpp"
#include "peripherals/core/shared_pages.hpp"
#include "sim/board/simulation/input.hpp"

namespace bigboard {

class Board;
class Engine;
namespace mips {
class Cpu;
}

/// Makes inputs act on a board, at once or at their moment, and keeps the log of them.
class InputPlayer {
 public:
  /// `cpu` is null on the host engine.
  InputPlayer(Timeline& timeline, Board& board, Engine& engine, mips::Cpu* cpu)
      : timeline_(timeline), board_(board), engine_(engine), cpu_(cpu) {}

  /// Returns false for a poke at an address where there is nothing.
  bool apply(const Input& input);
  /// Returns the input's index in the log.
  std::size_t schedule(Duration moment, const Input& input);
  /// The simulation calls this after each run.
  void note_run();

  [[nodiscard]] const std::vector<LoggedInput>& log() const { return log_; }

  void serialize(Archive& archive);

 private:
  /// An entry of the log that waits for its alarm.
  struct Pending {
    Pending(InputPlayer& player, std::size_t index);

    std::size_t entry;
    /// The entry is a press with a length, and this is its end.
    bool is_release = false;
    Alarm alarm;
  };

  std::size_t add_entry(const Input& input, std::optional<Duration> due);
  void on_due(const Pending& pending);
  bool play(std::size_t entry);

  bool act(const input::Press& press);
  bool act(const input::Adjust& adjust);
  bool act(const input::Hold& hold);
  bool act(const input::Send& send);
  bool act(const input::Hear& hear);
  bool act(const input::Reset& reset) const;
  bool act(const input::Poke& poke);
  bool act(const input::SetRegister& write);
  bool act(const input::Attach& attach);
  bool act(const input::Cancel& cancel);

  Timeline& timeline_;
  Board& board_;
  Engine& engine_;
  mips::Cpu* cpu_;
  std::vector<LoggedInput> log_;
  SharedPages<LoggedInput> saved_log_;
  bool has_run_since_entry_ = false;
  std::list<Pending> pending_;
  /// For each net that has been held.
  std::map<Net*, Net::Driver> holders_;
};

}  // namespace bigboard
