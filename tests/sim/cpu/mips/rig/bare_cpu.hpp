#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "sim/cpu/mips/cpu.hpp"

namespace bigboard::test {

/// The registers of a BareCpu. The rest of their window reads 0 and ignores writes.
namespace bare_register {
inline constexpr std::uint32_t base = 0xBF80'0000;
/// Reads the low half of the present cycle.
inline constexpr std::uint32_t clock = 0;
/// Reads BareCpu::steady_value(), and says that it is steady.
inline constexpr std::uint32_t steady = 4;
/// A write sets the priority of the interrupt request, which is for vector 1.
inline constexpr std::uint32_t request = 8;
/// A write sets the RAM wait state from bit 0.
inline constexpr std::uint32_t wait_state = 12;
/// A write resets the processor, in the middle of the access.
inline constexpr std::uint32_t reset = 16;
/// A write turns the instruction at that address of program flash into ADDIU v0, v0, 1.
inline constexpr std::uint32_t rewrite = 20;
/// A write does nothing but make an event.
inline constexpr std::uint32_t mark = 0x100;
}  // namespace bare_register

/// The processor with its memories and a few made-up registers, but no chip and no SystemC.
class BareCpu : public Processor, private mips::Bus {
 public:
  explicit BareCpu(const FlashContents& contents, mips::Cpu::Mode mode = mips::Cpu::Mode::fast);

  /// One turn, which a stop for the debugger ends early.
  void run_until(Cycle end);
  void program_word(std::uint32_t address, std::uint32_t word);
  void request(std::uint8_t priority);
  void note_whereabouts();
  [[nodiscard]] std::uint32_t& steady_value() { return named_.at(bare_register::steady).value; }

  [[nodiscard]] std::uint32_t gpr(unsigned number) const { return cpu.state().gpr.at(number); }
  /// All that a program could observe, apart from RAM.
  [[nodiscard]] std::vector<std::uint64_t> registers() const;

  [[nodiscard]] std::optional<std::uint32_t> pc() const override { return cpu.state().pc & ~1U; }
  [[nodiscard]] std::uint64_t instructions() const override { return cpu.state().instructions; }
  [[nodiscard]] bool counts_cycles() const override { return true; }
  [[nodiscard]] bool interrupts_enabled() const override {
    return (cpu.cp0().status() & mips::status::ie) != 0;
  }
  std::optional<std::string> handler_name(const InterruptEntry& /*entry*/) override { return {}; }
  bool peek(std::uint64_t /*address*/, std::span<std::uint8_t> /*bytes*/) override { return false; }

  struct Event {
    enum class Kind { read, write, interrupt, returned, exception, core_request, waiting };
    Kind kind;
    Cycle cycle;
    /// The address of an access or an instruction, or the source of a request.
    std::uint32_t place;
    /// The data, the exception's code, or the new level.
    std::uint32_t value;

    bool operator==(const Event&) const = default;
  };
  [[nodiscard]] std::vector<Event> events_of(Event::Kind kind) const;

  FlashContents flash;
  std::vector<std::uint8_t> ram = std::vector<std::uint8_t>(default_chip().ram.size);
  Timeline timeline;
  Diagnostics diagnostics{timeline};
  CoreLink link;
  mips::Cpu cpu{timeline, link, diagnostics, *this, *this};

  /// Translated code has shortcuts to the named registers while this is open.
  AccessGate gate;
  /// Reads of the steady register that take no shortcut are counted. None is among the events.
  std::uint64_t steady_reads = 0;
  std::vector<Event> events;
  /// Where the processor said that it was, at each event and each note_whereabouts().
  std::vector<std::array<std::uint64_t, 3>> whereabouts;
  std::vector<ExceptionEntry> exceptions;
  std::vector<mips::Stop> stops;

 private:
  Reply read(std::uint32_t address, unsigned size) override;
  bool write(std::uint32_t address, std::uint32_t value, unsigned size) override;
  Shortcut shortcut_to(std::uint32_t address) override;
  void note(Event::Kind kind, std::uint32_t place, std::uint32_t value);
  std::uint32_t answer(std::uint32_t address);
  void take(std::uint32_t address, std::uint32_t value);

  std::deque<RegisterInfo> rows_;
  /// The named registers, by their offsets.
  std::map<std::uint32_t, Register> named_;

  Alarm end_of_turn_{timeline, [this] { timeline.end_turn(); }};
};

std::ostream& operator<<(std::ostream& stream, const BareCpu::Event& event);

}  // namespace bigboard::test
