#include "sim/board/image/flash_writer.hpp"

#include <algorithm>
#include <utility>

#include "sim/base/io/error.hpp"

namespace bigboard {

using memory_map::boot_flash;

void FlashWriter::write(std::uint64_t address, std::string_view bytes) {
  const Region program_flash = chip_.program_flash;
  for (const char character : bytes) {
    const bool in_kernel_segment = address >= 0x8000'0000 && address < 0xC000'0000;
    const auto physical =
        static_cast<std::uint32_t>(in_kernel_segment ? memory_map::physical(address) : address);
    const bool is_boot = boot_flash.contains(physical);
    if (!is_boot && !program_flash.contains(physical)) {
      throw UserError(
          "data at 0x{:08X} lies outside the flash of the {} (0x{:08X} to 0x{:08X} "
          "and 0x{:08X} to 0x{:08X}); {}",
          address, chip_.name, program_flash.base, program_flash.end() - 1, boot_flash.base,
          boot_flash.end() - 1,
          memory_map::largest_program_flash.contains(physical)
              ? "if it was built for a larger chip, name that with --part"
              : "was it built for another chip?");
    }
    const std::uint32_t offset = physical - (is_boot ? boot_flash : program_flash).base;
    std::uint8_t& cell = is_boot ? flash_.boot[offset] : flash_.program[offset];
    auto written = written_[offset + (is_boot ? program_flash.size : 0)];
    const auto byte = static_cast<std::uint8_t>(character);
    if (written && cell != byte) {
      throw UserError("address 0x{:08X} is given twice, as {:02X} and as {:02X}", address, cell,
                      byte);
    }
    cell = byte;
    written = true;
    ++address;
  }
}

FlashContents FlashWriter::finish() && {
  if (std::ranges::find(written_, true) == written_.end()) {
    throw UserError("it holds no data for the chip's flash");
  }
  if (!written_[chip_.program_flash.size]) {
    throw UserError(
        "it has no code at the reset vector, 0xBFC00000; was it built for a boot loader?");
  }
  return std::move(flash_);
}

}  // namespace bigboard
