#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "peripherals/core/chip_model.hpp"

namespace bigboard {

/// Builds the flash contents from the pieces of a file, which may come in any order.
class FlashWriter {
 public:
  explicit FlashWriter(const ChipModel& chip) : chip_(chip) {}

  /// `address` is physical, or in KSEG0 or KSEG1. Throws UserError for data outside this chip's
  /// flash, and for two different values at one address.
  void write(std::uint64_t address, std::string_view bytes);
  /// Throws UserError if the chip would have nothing to run.
  [[nodiscard]] FlashContents finish() &&;

 private:
  const ChipModel& chip_;
  FlashContents flash_;
  /// A flag for each byte of program flash, then of boot flash.
  std::vector<bool> written_ = std::vector<bool>(flash_.program.size() + flash_.boot.size());
};

}  // namespace bigboard
