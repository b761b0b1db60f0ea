/* `long double`. */
#include <stdint.h>

typedef uint64_t Word;
typedef int64_t SignedWord;
#define FRACTION_BITS 52
#define NAME(before, after) before##df##after

#include "soft_float.h"
#include "wide_product.h"

INLINE int leading_zeros(Word value) { return __builtin_clzll(value); }

INLINE Word multiply_significands(Word a, Word b) {
  const WideProduct product = wide_product(a, b);
  return product.high | (product.low != 0);
}

INLINE Word divide_significands(Word a, Word b) {
  const int digits = FRACTION_BITS + 2;
  Word quotient = 0;
  for (int i = 0; i < digits; ++i) {
    quotient <<= 1;
    if (a >= b) {
      a -= b;
      quotient |= 1;
    }
    a <<= 1;
  }
  return quotient << (WIDTH - digits) | (a != 0);
}
