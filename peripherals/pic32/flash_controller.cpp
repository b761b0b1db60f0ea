#include "peripherals/pic32/flash_controller.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

#include "peripherals/pic32/system_control.hpp"

namespace bigboard::pic32 {
namespace {

namespace NVMCON = sfr::NVMCON;
using namespace std::chrono_literals;

enum FlashOperation { program_word = 1, program_row = 3, erase_page = 4, erase_program_flash = 5 };

constexpr std::uint32_t row_size = 128;
constexpr std::uint32_t page_size = 1024;

}  // namespace

FlashController::FlashController(const sc_core::sc_module_name& name, Fabric& fabric,
                                 const Memory& ram, Memory& program_flash, Memory& boot_flash)
    : Unit(name, fabric), ram_(ram), program_flash_(program_flash), boot_flash_(boot_flash) {
  con_.writable = NVMCON::NVMOP.mask() | NVMCON::WREN.mask() | NVMCON::WR.mask();
}

void FlashController::on_reset() {
  done_.cancel();
  previous_key_ = 0;
  unlocked_ = false;
}

void FlashController::key_written() {
  unlocked_ = previous_key_ == first_unlock_key && key_.value == second_unlock_key;
  previous_key_ = key_.value;
}

void FlashController::control_written(std::uint32_t before) {
  using namespace NVMCON;
  const bool may_start = std::exchange(unlocked_, false) && WREN.of(before) != 0;
  if (done_.is_set()) {
    con_.value = before;
  } else if (con_.is_set(WR) && may_start) {
    start();
  } else {
    con_.set(WR, false);
  }
}

void FlashController::start() {
  bool succeeded = true;
  Time duration = 0us;
  switch (con_[NVMCON::NVMOP]) {
  case program_word:
    succeeded = program(std::bit_cast<std::array<std::uint8_t, 4>>(data_.value));
    duration = 20us;
    break;
  case program_row: {
    const Region source{source_.value & ~3U, row_size};
    succeeded = source.base <= ram_.region().end() - row_size && program(ram_.bytes(source));
    duration = 4ms;
    break;
  }
  case erase_page:
    succeeded = erase({address_.value & ~(page_size - 1), page_size});
    duration = 20ms;
    break;
  case erase_program_flash:
    succeeded = erase(program_flash_.region());
    duration = 80ms;
    break;
  default: break;
  }
  con_.set(NVMCON::WRERR, !succeeded);
  done_.set(timeline_.time() + (succeeded ? duration : 0us));
  fabric_.link.halted = true;
  timeline_.request_attention();
}

Memory* FlashController::flash_at(std::uint32_t address) const {
  for (Memory* flash : {&program_flash_, &boot_flash_}) {
    if (flash->region().contains(address)) {
      return flash;
    }
  }
  return nullptr;
}

bool FlashController::program(std::span<const std::uint8_t> bytes) {
  const auto size = static_cast<std::uint32_t>(bytes.size());
  const Region target{address_.value & ~(size - 1), size};
  Memory* flash = flash_at(target.base);
  if (flash != nullptr) {
    // Programming can only clear bits.
    std::vector<std::uint8_t> result(size);
    std::ranges::transform(bytes, flash->bytes(target), result.begin(), std::bit_and<>());
    flash->overwrite(target.base, result);
  }
  return flash != nullptr;
}

bool FlashController::erase(Region region) {
  Memory* flash = flash_at(region.base);
  if (flash != nullptr) {
    flash->overwrite(region.base, std::vector<std::uint8_t>(region.size, 0xFF));
  }
  return flash != nullptr;
}

void FlashController::finish() {
  con_.set(NVMCON::WR, false);
  requests_.pulse(Irq::FLASH_CONTROL);
  fabric_.link.halted = false;
  timeline_.request_attention();
}

}  // namespace bigboard::pic32
