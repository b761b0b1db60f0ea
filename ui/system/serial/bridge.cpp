#include "ui/system/serial/bridge.hpp"

#include <utility>

#include "sim/base/io/error.hpp"
#include "sim/base/io/text.hpp"
#include "ui/system/stream/stream.hpp"

namespace bigboard::serial {
namespace {

/// Splits an option into the cable's name and the port. The name of a link may hold an = too.
std::pair<std::string_view, std::string_view> cable_and_port(std::string_view option) {
  const std::size_t end = option.find_first_of("=:");
  if (end == std::string_view::npos || option[end] != '=') {
    return {{}, option};
  }
  return {option.substr(0, end), option.substr(end + 1)};
}

std::unique_ptr<Port> open_port(std::string_view port) {
  const std::string kind = lower_case(port.substr(0, port.find(':')));
  std::string_view rest = port.substr(std::min(kind.size() + 1, port.size()));
  if (equal_ignoring_case(port, "stdio")) {
    return open_stdio();
  }
  if (kind == "pty") {
    return open_pty(rest);
  }
  if (kind == "rfc2217" && !rest.empty()) {
    // The form that clients use, rfc2217://HOST:PORT, is also accepted.
    return open_rfc2217(rest.substr(rest.starts_with("//") ? 2 : 0));
  }
  throw UserError("'{}' is not pty, pty:LINK, stdio, rfc2217:PORT or rfc2217:HOST:PORT", port);
}

}  // namespace

Bridge::Bridge(Simulation& simulation, std::string_view option)
    : pass_(simulation.pass),
      name_(cable_and_port(option).first),
      cable_(simulation, input::find_cable(simulation.wiring(), name_)),
      port_(open_port(cable_and_port(option).second)) {
  simulation.serial_received_by(part()).listen([this](std::uint8_t byte) {
    if (!pass_.is_replay) {
      from_board_ += static_cast<char>(byte);
    }
  });
}

void Bridge::invite() const {
  announce(fmt::format("the serial port{}{} is {}", name_.empty() ? "" : " of ", name_,
                       port_->description()));
}

void Bridge::exchange() {
  // Input in the past would discard the rest of the history, so it waits for the present.
  if (!pass_.is_replay) {
    port_->read(cable_);
    cable_.apply_queued();
  }
  deliver();
}

void Bridge::finish() {
  deliver();
  if (!port_->finish()) {
    report_loss();
  }
}

bool Bridge::uses_standard_output(std::string_view option) {
  return equal_ignoring_case(cable_and_port(option).second, "stdio");
}

void Bridge::deliver() {
  if (!port_->write(std::exchange(from_board_, {}))) {
    report_loss();
  }
}

void Bridge::report_loss() {
  if (!std::exchange(has_dropped_bytes_, true)) {
    announce("the program on the serial port is not keeping up, and misses some of the output");
  }
}

}  // namespace bigboard::serial
