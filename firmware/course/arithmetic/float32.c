/* `float` and `double`. */
#include <stdint.h>

typedef uint32_t Word;
typedef int32_t SignedWord;
#define FRACTION_BITS 23
#define NAME(before, after) before##sf##after

#include "soft_float.h"

INLINE int leading_zeros(Word value) { return __builtin_clz(value); }

INLINE Word multiply_significands(Word a, Word b) {
  const uint64_t product = (uint64_t)a * b;
  return product >> 32 | ((Word)product != 0);
}

/* Three of the core's divisions give eight bits each. */
INLINE Word divide_significands(Word a, Word b) {
  const Word first = a << 7;
  const Word second = first % b << 8;
  const Word third = second % b << 8;
  const Word twice_the_rest = third % b * 2;
  const Word quotient = first / b << 24 | second / b << 16 | third / b << 8;
  return quotient | (twice_the_rest >= b) << 7 | (twice_the_rest != 0 && twice_the_rest != b);
}

Word __truncdfsf2(uint64_t wide) {
  const Word sign = wide >> 32 & SIGN;
  const int exponent = wide >> 52 & 0x7FF;
  const uint64_t fraction = wide << 12 >> 1;
  if (exponent == 0x7FF && fraction != 0) {
    return NOT_A_NUMBER;
  }
  return pack(sign, exponent - 1023 + BIAS, SIGN | fraction >> 32 | ((Word)fraction != 0));
}

uint64_t __extendsfdf2(Word narrow) {
  const uint64_t sign = (uint64_t)(narrow & SIGN) << 32;
  const Word magnitude = narrow & ~SIGN;
  if (magnitude == 0) {
    return sign;
  }
  int exponent;
  const Word fraction = unpack(magnitude, &exponent) & ~SIGN;
  exponent = exponent == TOP_EXPONENT ? 0x7FF : exponent - BIAS + 1023;
  return sign | (uint64_t)exponent << 52 | (uint64_t)fraction << 21;
}
