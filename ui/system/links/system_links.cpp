#include "ui/system/links/system_links.hpp"

#include <algorithm>
#include <deque>
#include <optional>

#include "sim/base/io/error.hpp"
#include "sim/base/io/output_file.hpp"
#include "ui/system/gdb/gdb_server.hpp"
#include "ui/system/links/diverted_output.hpp"
#include "ui/system/serial/bridge.hpp"

namespace bigboard {
namespace {

class SystemLinks : public Links {
 public:
  SystemLinks(const RunOptions& options, Run& run)
      : run_(run),
        serial_uses_standard_output_(
            std::ranges::any_of(options.serial, serial::Bridge::uses_standard_output)) {
    if (std::ranges::any_of(files_of(options.outputs()), is_standard_output)) {
      if (serial_uses_standard_output_) {
        throw UserError("--serial stdio and an output file cannot share standard output");
      }
      diverted_output_.emplace();
    }
    if (!options.gdb.empty()) {
      at_place("--gdb", [&] { debugger_.emplace(run.add_debugger(), options.gdb); });
    }
    at_place("--serial", [&] { open_bridges(options.serial); });
    std::ranges::for_each(bridges_, &serial::Bridge::invite);
    if (debugger_) {
      debugger_->invite();
    }
  }

  void advance(Time slice) override {
    std::ranges::for_each(bridges_, &serial::Bridge::exchange);
    if (debugger_) {
      debugger_->advance(slice);
    } else {
      run_.advance(slice);
    }
  }

  void finish(int exit_status) override {
    std::ranges::for_each(bridges_, &serial::Bridge::finish);
    if (debugger_) {
      debugger_->finish(exit_status);
    }
  }

  [[nodiscard]] bool holds_board() const override { return debugger_ && debugger_->holds_board(); }
  [[nodiscard]] bool was_killed() const override { return debugger_ && debugger_->was_killed(); }
  [[nodiscard]] bool owns_standard_output() const override {
    return diverted_output_ || serial_uses_standard_output_;
  }

 private:
  void open_bridges(const std::vector<std::string>& options) {
    if (std::ranges::count_if(options, serial::Bridge::uses_standard_output) > 1) {
      throw UserError("only one cable can use stdio");
    }
    for (const std::string& option : options) {
      const std::size_t part = bridges_.emplace_back(run_.simulation(), option).part();
      if (std::ranges::count(bridges_, part, &serial::Bridge::part) > 1) {
        throw UserError("the cable '{}' is given two ports; name another cable, as in gps=pty",
                        run_.simulation().wiring().parts[part].name);
      }
    }
  }

  Run& run_;
  bool serial_uses_standard_output_;
  std::optional<DivertedOutput> diverted_output_;
  std::optional<GdbServer> debugger_;
  std::deque<serial::Bridge> bridges_;
};

}  // namespace

std::unique_ptr<Links> open_system_links(const RunOptions& options, Run& run) {
  return std::make_unique<SystemLinks>(options, run);
}

}  // namespace bigboard
