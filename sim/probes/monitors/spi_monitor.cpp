#include "sim/probes/monitors/spi_monitor.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <utility>

#include "peripherals/devices/spi_target.hpp"
#include "sim/board/simulation/board.hpp"

namespace bigboard {
namespace {

constexpr FindingKind spi_unheard{
    "spi-unheard", Severity::warning,
    "Check the chip select's TRIS bit and the pin select. If your board is wired differently, try "
    "--board auto, or let `bigboard wiring` write a wiring file."};
constexpr FindingKind display_unplugged{"display-unplugged", Severity::warning,
                                        "Plug the display in (see your --board file, or try "
                                        "--board auto), or take its set-up out of the program."};
constexpr FindingKind two_selected{
    "spi-two-selected", Severity::warning,
    "Raise each chip select before lowering another, and mask the DAC's interrupt while talking "
    "to the expander."};

constexpr std::string_view cure_for_unaddressed =
    "If your board has no expander, try --board auto, or write `expander: none` in a wiring file. "
    "If it has one, keep its select high.";
constexpr FindingKind unaddressed_selected{"spi-two-selected", Severity::warning,
                                           cure_for_unaddressed};
// Only a note: a pull-down is a sign that the pin is meant as an input.
constexpr FindingKind unaddressed_pulled_low{"spi-two-selected", Severity::note,
                                             cure_for_unaddressed};

inline bool is_selected_on(const devices::SpiTarget& target, const pic32::Spi& spi) {
  return target.is_selected() && spi.clock_output().reaches(target.nets().clock) &&
         spi.data_output().reaches(target.nets().data);
}

[[gnu::noinline]] void report_unaddressed(Diagnostics& diagnostics,
                                          const devices::SpiTarget& listener,
                                          const devices::SpiTarget& unaddressed,
                                          const pic32::Spi& spi) {
  const Net& select = unaddressed.nets().select;
  const bool is_driven = select.signal().strength == Strength::output;
  diagnostics.report(is_driven ? unaddressed_selected : unaddressed_pulled_low, spi.number(), [&] {
    return fmt::format(
        "{} ({}) and {} ({}) are both selected for a word on SPI{}, but the program has not "
        "addressed {}{}",
        listener.title(), listener.nets().select.name(), unaddressed.title(), select.name(),
        spi.number(), unaddressed.title(),
        is_driven ? "" : fmt::format(" and {} is an input", select.name()));
  });
}

/// Why a device on the unit's clock does not hear its word.
std::string why_deaf(const devices::SpiTarget& target, const pic32::Spi& spi) {
  const devices::SpiNets& nets = target.nets();
  if (!target.is_selected()) {
    return fmt::format("{}'s select, {}, is {}", target.title(), nets.select.name(),
                       nets.select.signal().is_floating() ? "not an output" : "high");
  }
  return spi.data_output().reaches(nets.data)
             ? fmt::format("{}'s select, {}, is low, but the program has not addressed it",
                           target.title(), nets.select.name())
             : fmt::format("{} takes data on {}", target.title(), nets.data.name());
}

std::string pins_of(const pic32::OutputFunction& function) {
  std::vector<std::string> names;
  for (pic32::Pin* pin : function.pins()) {
    names.push_back(pin->net().name());
  }
  return names.empty() ? "no pin" : fmt::to_string(fmt::join(names, " and "));
}

}  // namespace

SpiMonitor::SpiMonitor(Simulation& simulation)
    : diagnostics_(simulation.diagnostics()),
      targets_(simulation.board().all<const devices::SpiTarget>()) {
  if (simulation.wiring().first(devices::ili9340_type()) == nullptr) {
    const Part socket = *big_board().first(devices::ili9340_type());
    empty_socket_.emplace(simulation.net(socket.pin("clock").net),
                          simulation.net(socket.pin("data").net));
  }
  for (const Part& part : simulation.wiring().parts) {
    if (part.type == &devices::shift_register_type()) {
      always_listening_.push_back(simulation.find_net(part.pin("data").net));
    } else if (part.type == &devices::video_monitor_type()) {
      always_listening_.push_back(simulation.find_net(part.pin("video").net));
    }
  }
  std::erase(always_listening_, nullptr);
  for (const devices::SpiTarget* target : targets_) {
    const devices::SpiNets& nets = target->nets();
    if (const pic32::Pin* pin = simulation.board().chip.fabric.pins.find(nets.select.name())) {
      selects_.emplace_back(pin, &nets.clock);
    }
  }
  watch(simulation.board().chip.spi_1);
  watch(simulation.board().chip.spi_2);
}

// A frame pulse selects its device only after the word has begun, so the check is made at both the
// start and the end of the word.
void SpiMonitor::watch(pic32::Spi& spi) {
  bool& had_receiver = had_receiver_[spi.number() - 1];
  spi.word_started.listen(
      [&, this](const pic32::SpiWord&) { had_receiver = count_selected(spi) > 0; });
  spi.word_ending.listen([&, this](const pic32::SpiWord&) {
    if (!had_receiver && count_selected(spi) == 0) {
      report_unheard(spi);
    }
  });
}

inline unsigned SpiMonitor::count_selected(const pic32::Spi& spi) {
  const devices::SpiTarget* only = nullptr;
  for (const devices::SpiTarget* target : targets_) {
    if (is_selected_on(*target, spi) && std::exchange(only, target) != nullptr) [[unlikely]] {
      return count_among_several(spi);
    }
  }
  return only != nullptr && only->has_been_addressed() ? 1 : 0;
}

unsigned SpiMonitor::count_among_several(const pic32::Spi& spi) {
  const devices::SpiTarget* first = nullptr;
  const devices::SpiTarget* unaddressed = nullptr;
  unsigned count = 0;
  for (const devices::SpiTarget* target : targets_) {
    if (!is_selected_on(*target, spi)) {
      continue;
    }
    if (!target->has_been_addressed()) {
      unaddressed = target;
      continue;
    }
    if (count++ == 0) {
      first = target;
      continue;
    }
    diagnostics_.report(two_selected, spi.number(), [&] {
      return fmt::format("{} ({}) and {} ({}) are both selected for a word on SPI{}",
                         first->title(), first->nets().select.name(), target->title(),
                         target->nets().select.name(), spi.number());
    });
  }
  if (first != nullptr && unaddressed != nullptr) {
    report_unaddressed(diagnostics_, *first, *unaddressed, spi);
  }
  return count;
}

void SpiMonitor::report_unheard(const pic32::Spi& spi) {
  if (std::ranges::any_of(always_listening_,
                          [&](const Net* net) { return spi.data_output().reaches(*net); })) {
    return;
  }
  // If the program tries to select a device through a pin that is taken, pin-taken gives the cure.
  for (const auto& [select, clock] : selects_) {
    if (select->is_taken() && select->is_port_output() && spi.clock_output().reaches(*clock)) {
      return;
    }
  }
  const bool clocks_any = std::ranges::any_of(targets_, [&](const devices::SpiTarget* target) {
    return spi.clock_output().reaches(target->nets().clock);
  });
  if (!clocks_any && empty_socket_ && spi.clock_output().reaches(empty_socket_->clock) &&
      spi.data_output().reaches(empty_socket_->data)) {
    diagnostics_.report(display_unplugged, 0, [&] {
      return fmt::format("SPI{} writes to the display's pins, and the display is unplugged",
                         spi.number());
    });
    return;
  }
  diagnostics_.report(spi_unheard, spi.number(), [&] {
    std::string message = fmt::format(
        "SPI{} clocked out a word that no device was selected to hear (clock on {}, "
        "data on {})",
        spi.number(), pins_of(spi.clock_output()), pins_of(spi.data_output()));
    for (const devices::SpiTarget* target : targets_) {
      if (spi.clock_output().reaches(target->nets().clock)) {
        message += "; " + why_deaf(*target, spi);
      }
    }
    return message;
  });
}

}  // namespace bigboard
