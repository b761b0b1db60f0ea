#pragma once

#include "peripherals/pic32/memory.hpp"
#include "peripherals/pic32/unit.hpp"

namespace bigboard::pic32 {

/// Self-programming: a word, a row or a page at a time, with the processor stalled meanwhile.
class FlashController : public Unit {
 public:
  FlashController(const sc_core::sc_module_name& name, Fabric& fabric, const Memory& ram,
                  Memory& program_flash, Memory& boot_flash);

 private:
  void on_reset() override;
  void key_written();
  void control_written(std::uint32_t before);
  void start();
  /// Each returns whether the addresses were good.
  bool program(std::span<const std::uint8_t> bytes);
  bool erase(Region region);
  [[nodiscard]] Memory* flash_at(std::uint32_t address) const;
  void finish();

  const Memory& ram_;
  Memory& program_flash_;
  Memory& boot_flash_;

  Register con_{*this, register_named("NVMCON"), {.after_write = [this](auto before) {
                  control_written(before);
                }}};
  Register key_{*this,
                register_named("NVMKEY"),
                {.read = [] { return 0U; }, .after_write = [this](auto) { key_written(); }}};
  Register address_{*this, register_named("NVMADDR")};
  Register data_{*this, register_named("NVMDATA")};
  Register source_{*this, register_named("NVMSRCADDR")};

  Alarm done_{timeline_, [this] { finish(); }};
  std::uint32_t previous_key_ = 0;
  bool unlocked_ = false;
};

}  // namespace bigboard::pic32
