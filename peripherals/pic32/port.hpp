#pragma once

#include <array>
#include <deque>
#include <string>

#include "peripherals/core/edge_watcher.hpp"
#include "peripherals/pic32/unit.hpp"

namespace bigboard::pic32 {

/// Port A or B, with its change notice. Follows section 12 of the reference manual (DS60001120),
/// and erratum 16 (DS80000531).
class Port : public Unit {
 public:
  Port(const sc_core::sc_module_name& name, Fabric& fabric, const std::string& letter, Irq irq);

  /// Fires when the program reads PORTx.
  Hook<> pins_read;
  /// Fires when the program changes an output that does not reach its pin. The flag says whether
  /// the write changed so few pins that it must have been meant for this one.
  Hook<Pin&, bool> output_blocked;

  void serialize(Archive& archive) override {
    Unit::serialize(archive);
    archive(notices_, noticed_pins_, levels_at_last_read_);
  }

 private:
  /// A change-notice input, which follows its pin only while enabled.
  struct Notice {
    Notice(Port& port, unsigned pin_bit);
    unsigned bit;
    InputFunction input{"CN"};
    EdgeWatcher watcher;

    void serialize(Archive& archive) { archive(input, watcher); }
  };

  void on_reset() override;
  template <typename Action>
  void for_each_pin(std::uint32_t bits, const Action& action) const;
  void update_outputs(std::uint32_t bits);
  void direction_written(std::uint32_t before);
  void update_open_drain(std::uint32_t bits);
  void update_inputs();
  void update_notices();
  void compare_notices();
  void port_written();
  void port_read();
  [[nodiscard]] std::uint32_t levels() const;

  std::string letter_;
  Irq irq_;
  /// An entry is null if the package has no pin for that bit.
  std::array<Pin*, 16> pins_{};

  const Register::Behaviour shapes_inputs_{.after_write = [this](auto) { update_inputs(); }};
  const Register::Behaviour shapes_notices_{.after_write = [this](auto) { update_notices(); }};
  Register ansel_{*this, register_named("ANSEL{}", letter_), shapes_inputs_};
  Register tris_{*this, register_named("TRIS{}", letter_), {.after_write = [this](auto before) {
                   direction_written(before);
                 }}};
  Register lat_{*this, register_named("LAT{}", letter_), {.after_write = [this](auto before) {
                  if (lat_.value != before) {
                    update_outputs(lat_.value ^ before);
                  }
                }}};
  Register odc_{*this, register_named("ODC{}", letter_), {.after_write = [this](auto before) {
                  update_open_drain(odc_.value ^ before);
                }}};
  Register port_{*this,
                 register_named("PORT{}", letter_),
                 {.refresh = [this] { port_.value = lat_.value; },
                  .read = [this] { return levels(); },
                  .after_read = [this] { port_read(); },
                  .after_write = [this](auto) { port_written(); }}};
  Register pull_up_{*this, register_named("CNPU{}", letter_), shapes_inputs_};
  Register pull_down_{*this, register_named("CNPD{}", letter_), shapes_inputs_};
  Register notice_con_{*this, register_named("CNCON{}", letter_), shapes_notices_};
  Register notice_enable_{*this, register_named("CNEN{}", letter_), shapes_notices_};
  Register notice_status_{*this, register_named("CNSTAT{}", letter_)};

  std::deque<Notice> notices_;
  /// The pins that the write in progress changes.
  std::uint32_t changing_pins_ = 0;
  std::uint32_t noticed_pins_ = 0;
  std::uint32_t levels_at_last_read_ = 0;
};

}  // namespace bigboard::pic32
