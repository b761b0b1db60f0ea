#pragma once

#include "sim/cpu/engine/engine.hpp"
#include "sim/cpu/mips/cpu.hpp"

namespace bigboard {

class Symbols;

/// Runs the chip's own machine code, and counts its cycles.
class MipsEngine : public Engine, private mips::Bus {
 public:
  /// `symbols` must outlive the engine.
  MipsEngine(const sc_core::sc_module_name& name, const EngineContext& context,
             const ChipModel& chip, const Symbols& symbols);

  void connect(BusTarget& target) override;

  [[nodiscard]] mips::Cpu& cpu() { return cpu_; }
  [[nodiscard]] const mips::Cpu& cpu() const { return cpu_; }

  [[nodiscard]] std::optional<std::uint32_t> pc() const override { return cpu_.state().pc & ~1U; }
  [[nodiscard]] std::uint64_t instructions() const override { return cpu_.state().instructions; }
  [[nodiscard]] bool counts_cycles() const override { return true; }
  [[nodiscard]] bool interrupts_enabled() const override {
    return (cpu_.cp0().status() & mips::status::ie) != 0;
  }
  [[nodiscard]] std::optional<std::string> handler_name(const InterruptEntry& entry) override;
  bool peek(std::uint64_t address, std::span<std::uint8_t> bytes) override;
  /// A debugger's write, at a virtual address. It can change flash.
  bool poke(std::uint32_t address, std::span<const std::uint8_t> bytes);

 private:
  void take_turn() override { cpu_.run(); }
  /// Returns the address that the stub at a vector jumps to, or the vector's own address if the
  /// handler is placed there.
  std::uint32_t follow_stub(std::uint32_t vector_address);

  Reply read(std::uint32_t address, unsigned size) override {
    const std::optional<std::uint32_t> value = bus.read(address, size);
    return {value.value_or(0), value.has_value(), bus.read_was_steady()};
  }
  bool write(std::uint32_t address, std::uint32_t value, unsigned size) override {
    return bus.write(address, value, size);
  }
  Shortcut shortcut_to(std::uint32_t address) override { return bus.shortcut_to(address); }

  const ChipModel& chip_;
  const Symbols& symbols_;
  mips::Cpu cpu_;
};

}  // namespace bigboard
