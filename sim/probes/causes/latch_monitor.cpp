#include "sim/probes/causes/latch_monitor.hpp"

#include <bit>

namespace bigboard::causes {
namespace {

constexpr FindingKind latch_of_input{"latch-of-input", Severity::warning,
                                     "Clear the pin's TRIS bit."};

/// A program may give a latch its first level, or a pulse, before it makes the pin an output.
constexpr unsigned changes_that_are_a_signal = 3;
constexpr Time longest_wait_for_direction = std::chrono::milliseconds(200);

}  // namespace

LatchMonitor::LatchMonitor(Context& context)
    : context_(context), periodic_check_(context.timeline, check_interval, [this] {
        for (WatchedPort& port : ports_) {
          check(port);
        }
      }) {
  for (WatchedPort& port : ports_) {
    watch(port);
  }
}

void LatchMonitor::watch(WatchedPort& port) {
  Register& direction = context_.reg("TRIS{}", port.letter);
  direction.written.listen(
      [&](const RegisterWrite&) { port.exempt |= ~direction.value & direction.writable; });
  const Register& levels = context_.reg("PORT{}", port.letter);
  for (const char* name : {"LAT{}", "PORT{}"}) {
    Register& reg = context_.reg(name, port.letter);
    reg.written.listen([this, &port, &reg, &levels](const RegisterWrite& write) {
      if (((reg.value ^ write.before) & ~port.exempt) != 0) {
        on_change(port, reg, write, &reg == &levels);
      }
    });
  }
  context_.on_reset([&port] { port = {port.letter}; });
}

void LatchMonitor::on_change(WatchedPort& port, const Register& reg, const RegisterWrite& write,
                             bool is_port_register) {
  const std::uint32_t changed = reg.value ^ write.before;
  // A write to a whole port changes the latches of its inputs too, without meaning to. So does a
  // write to PORTx that copies the level that it has read from an input.
  const bool is_plain = write.alias == RegisterWrite::Alias::plain;
  const bool may_be_copy =
      is_plain && is_port_register && ((reg.value ^ reg.peek()) & changed) == 0;
  const bool is_aimed = is_plain ? std::has_single_bit(changed) : (write.data & port.exempt) == 0;
  if (is_aimed && !may_be_copy) {
    record(port, changed);
  } else {
    // The first such change may just be the start-up code giving every latch a level.
    port.exempt |= port.changed_in_passing & changed;
    port.changed_in_passing |= changed;
  }
}

void LatchMonitor::record(WatchedPort& port, std::uint32_t pins) {
  for (; pins != 0; pins &= pins - 1) {
    Writes& writes = port.pins[std::countr_zero(pins)];
    if (writes.count == 0) {
      writes.first = context_.timeline.time();
      writes.place = context_.here();
    }
    writes.count = std::min(writes.count + 1, changes_that_are_a_signal);
  }
}

bool LatchMonitor::is_driven(const WatchedPort& port, unsigned bit) const {
  pic32::Pin& pin = context_.chip.fabric.pins.at(fmt::format("R{}{}", port.letter, bit));
  return pin.net().signal().strength >= Strength::output;
}

void LatchMonitor::check(WatchedPort& port) {
  for (unsigned bit = 0; bit < port.pins.size(); ++bit) {
    const Writes& writes = port.pins[bit];
    if (writes.count == 0 || (port.exempt >> bit & 1U) != 0) {
      continue;
    }
    const bool keeps_changing =
        writes.count == changes_that_are_a_signal &&
        context_.timeline.time() - writes.first > longest_wait_for_direction;
    // A program may set the latches of all its pins at once, and then use only some of them.
    const bool is_alone = std::ranges::count(port.pins, writes.first, &Writes::first) == 1;
    if (!keeps_changing && !(is_alone && !is_driven(port, bit) && context_.program_is_finished())) {
      continue;
    }
    port.exempt |= 1U << bit;
    context_.log.report(latch_of_input, port.letter << 8U | bit, writes.place, [&] {
      return Diagnosis{
          fmt::format("the latch of R{}{} {} while the pin is an input, so the pin does not follow",
                      port.letter, bit, keeps_changing ? "keeps changing" : "is written"),
          fmt::format("Make the pin an output first: TRIS{}CLR = 1 << {}.", port.letter, bit)};
    });
  }
}

}  // namespace bigboard::causes
