#pragma once

#include <cstdint>

namespace bigboard::pic32 {

/// The two keys that unlock SYSKEY and NVMKEY. No other access to the peripheral bus may come
/// between them (DS60001112, section 6.3.7.3; DS60001121, section 5.4).
///
/// Each `access` parameter is the number of accesses to that bus so far, including the present one.
class UnlockSequence {
 public:
  void write(std::uint32_t key, std::uint32_t access) {
    is_open_ = last_key_ == first_key && key == second_key && follows_at_once(access);
    last_key_ = key;
    last_access_ = access;
  }

  [[nodiscard]] bool is_open() const { return is_open_; }
  /// A debugger's accesses are not counted, so the count may also be unchanged.
  [[nodiscard]] bool follows_at_once(std::uint32_t access) const {
    return access - last_access_ <= 1;
  }

 private:
  static constexpr std::uint32_t first_key = 0xAA99'6655;
  static constexpr std::uint32_t second_key = 0x5566'99AA;

  std::uint32_t last_key_ = 0;
  std::uint32_t last_access_ = 0;
  bool is_open_ = false;
};

}  // namespace bigboard::pic32
