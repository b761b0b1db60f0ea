#pragma once

#include <stdint.h>

typedef struct {
  uint64_t low;
  uint64_t high;
} WideProduct;

static inline WideProduct wide_product(uint64_t a, uint64_t b) {
  const uint32_t a_low = a;
  const uint32_t a_high = a >> 32;
  const uint32_t b_low = b;
  const uint32_t b_high = b >> 32;
  const uint64_t lowest = (uint64_t)a_low * b_low;
  const uint64_t first = (uint64_t)a_high * b_low + (lowest >> 32);
  const uint64_t second = (uint64_t)a_low * b_high + (uint32_t)first;
  return (WideProduct){second << 32 | (uint32_t)lowest,
                       (uint64_t)a_high * b_high + (first >> 32) + (second >> 32)};
}
