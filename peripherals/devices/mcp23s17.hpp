#pragma once

#include <array>
#include <optional>

#include "peripherals/devices/expander_port.hpp"
#include "peripherals/devices/spi_target.hpp"

namespace bigboard::devices {

/// The 16-bit port expander. The course uses the names Y and Z for its ports A and B. It follows
/// section 3 of its data sheet (DS20001952C).
class Mcp23s17 : public SpiTarget {
 public:
  Mcp23s17(const sc_core::sc_module_name& name, const DeviceSetup& setup);

  /// Fires with a port's eight nets when the program asks for their levels.
  Hook<const std::array<Net*, 8>&> port_read;

  void serialize(Archive& archive) override {
    SpiTarget::serialize(archive);
    archive(ports_, clock_edges_, byte_end_, iocon_, phase_, will_read_, pointer_, shifter_,
            shifted_bits_, answer_);
  }

 private:
  enum class Phase { opcode, address, writing, reading };
  struct Location {
    unsigned port;
    ExpanderPort::Register reg;
  };

  void on_select() override;
  void on_bits(std::uint32_t bits, unsigned count) override;
  void on_deselect() override;
  void on_new_clock() override;

  void take_byte(std::uint8_t byte);
  void take_opcode(std::uint8_t opcode);
  void write(std::uint8_t value);
  void load_answer();
  void shift_answer_out();
  /// Returns the register that the address pointer selects, if there is one.
  [[nodiscard]] std::optional<Location> location() const;
  void advance_pointer();
  void update_interrupt_pins();

  /// The value that its three address pins are wired to.
  unsigned address_;
  std::array<ExpanderPort, 2> ports_;
  Net::Driver data_out_;
  std::array<Net::Driver, 2> interrupt_pins_;
  /// The clock's edges are watched only while the expander sends data.
  EdgeWatcher clock_edges_;
  /// A byte takes effect at its last bit, so an alarm collects the bits without waiting for the
  /// next change on the nets.
  Alarm byte_end_{timeline_, [this] {
                    catch_up();
                    on_new_clock();
                  }};

  std::uint8_t iocon_ = 0;
  Phase phase_ = Phase::opcode;
  bool will_read_ = false;
  std::uint8_t pointer_ = 0;
  std::uint8_t shifter_ = 0;
  unsigned shifted_bits_ = 0;
  std::uint8_t answer_ = 0;
};

}  // namespace bigboard::devices
