#pragma once

#include <deque>

#include "peripherals/core/edge_watcher.hpp"
#include "peripherals/pic32/unit.hpp"

namespace bigboard::pic32 {

/// Turns the request lines into flags, and presents the most urgent enabled one to the processor.
/// It also holds the edge detectors of the five external interrupts. Follows chapter 7 of the data
/// sheet (DS60001168).
class InterruptController : public Unit {
 public:
  InterruptController(const sc_core::sc_module_name& name, Fabric& fabric);

  /// These have one bit for each interrupt request.
  [[nodiscard]] std::uint64_t flags() const { return joined(flags_0_, flags_1_); }
  [[nodiscard]] std::uint64_t enables() const { return joined(enables_0_, enables_1_); }
  [[nodiscard]] unsigned priority(unsigned vector) const { return urgency(vector) >> 2U; }

  /// Fires when a source or software sets a flag. For a source, it also fires if the flag was
  /// already set.
  Hook<Irq> flag_raised;
  Hook<Irq> flag_cleared;
  Hook<> enables_written;

  void serialize(Archive& archive) override {
    Unit::serialize(archive);
    archive(external_);
  }

 private:
  static std::uint64_t joined(const Register& low, const Register& high) {
    return std::uint64_t{high.value} << 32U | low.value;
  }
  /// Returns the vector's five bits of IPCx: the priority, with the subpriority in the two low
  /// bits.
  [[nodiscard]] unsigned urgency(unsigned vector) const;

  void on_reset() override { update(); }
  void raise(Irq irq);
  void flags_written(Register& reg, unsigned first_irq, std::uint32_t before);
  void control_written();
  [[gnu::noinline]] void update();

  const Register::Behaviour updates_{.after_write = [this](auto) { update(); }};
  Register con_{
      *this, register_named("INTCON"), {.after_write = [this](auto) { control_written(); }}};
  Register status_{*this, register_named("INTSTAT")};
  Register flags_0_{*this, register_named("IFS0"), {.after_write = [this](auto before) {
                      flags_written(flags_0_, 0, before);
                    }}};
  Register flags_1_{*this, register_named("IFS1"), {.after_write = [this](auto before) {
                      flags_written(flags_1_, 32, before);
                    }}};
  const Register::Behaviour enables_{.after_write = [this](auto) {
    update();
    enables_written();
  }};
  Register enables_0_{*this, register_named("IEC0"), enables_};
  Register enables_1_{*this, register_named("IEC1"), enables_};
  std::deque<Register> priorities_;
  std::deque<EdgeWatcher> external_;
};

}  // namespace bigboard::pic32
