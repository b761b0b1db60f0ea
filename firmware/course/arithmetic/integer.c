/* What the compiler calls for on integers, besides the SDK's division. */
#include <stdint.h>

static uint64_t join(uint32_t high, uint32_t low) { return (uint64_t)high << 32 | low; }

uint64_t __ashldi3(uint64_t value, int count) {
  const uint32_t high = value >> 32;
  const uint32_t low = value;
  return count >= 32 ? join(low << (count - 32), 0)
                     : join(high << count | low >> 1 >> (31 - count), low << count);
}

uint64_t __lshrdi3(uint64_t value, int count) {
  const uint32_t high = value >> 32;
  const uint32_t low = value;
  return count >= 32 ? high >> (count - 32)
                     : join(high >> count, low >> count | high << 1 << (31 - count));
}

int64_t __ashrdi3(int64_t value, int count) {
  return value < 0 ? ~__lshrdi3(~value, count) : __lshrdi3(value, count);
}

int __popcountsi2(uint32_t value) {
  value -= value >> 1 & 0x55555555;
  value = (value & 0x33333333) + (value >> 2 & 0x33333333);
  return ((value + (value >> 4)) & 0x0F0F0F0F) * 0x01010101 >> 24;
}

int __popcountdi2(uint64_t value) { return __popcountsi2(value) + __popcountsi2(value >> 32); }
int __paritysi2(uint32_t value) { return __popcountsi2(value) & 1; }
int __paritydi2(uint64_t value) { return __popcountdi2(value) & 1; }
int __ctzdi2(uint64_t value) { return __popcountdi2((value & -value) - 1); }
int __ffsdi2(uint64_t value) { return value == 0 ? 0 : __ctzdi2(value) + 1; }
