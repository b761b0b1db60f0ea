/* IEEE 754 arithmetic on integers, for either width: round to nearest even, with subnormals.
   Whoever includes this defines Word, SignedWord, FRACTION_BITS, NAME(before, after), which puts
   the compiler's "sf" or "df" between two parts of a name, and the three functions below.

   A significand is kept with its leading one in the top bit. The bits below the fraction hold what
   rounding needs, and the lowest is sticky: set if anything at all was dropped. */
#pragma once

#include <stdint.h>

#define INLINE static inline __attribute__((always_inline))
#define RARELY(condition) __builtin_expect(condition, 0)

INLINE int leading_zeros(Word value);
/* The upper half of the product of two significands. */
INLINE Word multiply_significands(Word a, Word b);
/* Of significands that stand in the lowest bits, with b <= a < 2b. */
INLINE Word divide_significands(Word a, Word b);

enum {
  WIDTH = 8 * sizeof(Word),
  SPARE_BITS = WIDTH - 1 - FRACTION_BITS,
  TOP_EXPONENT = (1 << SPARE_BITS) - 1,
  BIAS = TOP_EXPONENT / 2,
};

#define SIGN ((Word)1 << (WIDTH - 1))
#define INFINITE ((Word)TOP_EXPONENT << FRACTION_BITS)
#define NOT_A_NUMBER (INFINITE | (Word)1 << (FRACTION_BITS - 1))

INLINE Word shift_right_sticky(Word value, int count) {
  if (count >= WIDTH) {
    return value != 0;
  }
  const Word kept = value >> count;
  return kept | (kept << count != value);
}

INLINE Word pack(Word sign, int exponent, Word significand) {
  if (RARELY((unsigned)(exponent - 1) >= TOP_EXPONENT - 1)) {
    if (exponent > 0) {
      return sign | INFINITE;
    }
    significand = shift_right_sticky(significand, 1 - exponent);
    exponent = 1;
  }
  /* The leading one, and any carry from rounding, add to the exponent. */
  const Word cut = ((Word)(exponent - 1) << FRACTION_BITS) + (significand >> SPARE_BITS);
  const unsigned rest = significand & ((1U << SPARE_BITS) - 1);
  const unsigned just_under_half = (1U << (SPARE_BITS - 1)) - 1;
  return sign | (cut + ((rest + just_under_half + (unsigned)(cut & 1)) >> SPARE_BITS));
}

/* The significand of a finite magnitude other than zero. */
INLINE Word unpack(Word magnitude, int* exponent) {
  *exponent = magnitude >> FRACTION_BITS;
  if (RARELY(*exponent == 0)) {
    const int shift = leading_zeros(magnitude);
    *exponent = SPARE_BITS + 1 - shift;
    return magnitude << shift;
  }
  return magnitude << SPARE_BITS | SIGN;
}

INLINE int is_zero_or_not_finite(Word magnitude) { return magnitude - 1 >= INFINITE - 1; }

Word NAME(__add, 3)(Word a, Word b) {
  if (a << 1 < b << 1) {
    const Word smaller = a;
    a = b;
    b = smaller;
  }
  const Word larger = a & ~SIGN;
  const Word smaller = b & ~SIGN;
  if (RARELY(larger >= INFINITE)) {
    return larger > INFINITE || (a ^ b) == SIGN ? NOT_A_NUMBER : a;
  }
  if (RARELY(smaller == 0)) {
    return larger == 0 ? a & b : a;
  }
  int exponent;
  int smaller_exponent;
  Word sum = unpack(larger, &exponent) >> 1;
  Word term = unpack(smaller, &smaller_exponent) >> 1;
  term = shift_right_sticky(term, exponent - smaller_exponent);
  sum = (a ^ b) & SIGN ? sum - term : sum + term;
  if (RARELY(sum == 0)) {
    return 0;
  }
  const int shift = leading_zeros(sum);
  return pack(a & SIGN, exponent + 1 - shift, sum << shift);
}

Word NAME(__sub, 3)(Word a, Word b) { return NAME(__add, 3)(a, b ^ SIGN); }
Word NAME(__neg, 2)(Word a) { return a ^ SIGN; }

Word NAME(__mul, 3)(Word a, Word b) {
  const Word sign = (a ^ b) & SIGN;
  a &= ~SIGN;
  b &= ~SIGN;
  if (RARELY(is_zero_or_not_finite(a) || is_zero_or_not_finite(b))) {
    if (a < INFINITE && b < INFINITE) {
      return sign;
    }
    return a > INFINITE || b > INFINITE || a == 0 || b == 0 ? NOT_A_NUMBER : sign | INFINITE;
  }
  int exponent;
  int other_exponent;
  const Word product = multiply_significands(unpack(a, &exponent), unpack(b, &other_exponent));
  const int shift = !(product & SIGN);
  return pack(sign, exponent + other_exponent - BIAS + 1 - shift, product << shift);
}

Word NAME(__div, 3)(Word a, Word b) {
  const Word sign = (a ^ b) & SIGN;
  a &= ~SIGN;
  b &= ~SIGN;
  if (RARELY(is_zero_or_not_finite(a) || is_zero_or_not_finite(b))) {
    if (a > INFINITE || b > INFINITE || a == b) {
      return NOT_A_NUMBER;
    }
    return a == 0 || b == INFINITE ? sign : sign | INFINITE;
  }
  int exponent;
  int other_exponent;
  a = unpack(a, &exponent) >> SPARE_BITS;
  b = unpack(b, &other_exponent) >> SPARE_BITS;
  const int shift = a < b;
  return pack(sign, exponent - other_exponent + BIAS - shift, divide_significands(a << shift, b));
}

int NAME(__unord, 2)(Word a, Word b) { return a << 1 > INFINITE << 1 || b << 1 > INFINITE << 1; }

INLINE int compare(Word a, Word b, int if_unordered) {
  if (RARELY(NAME(__unord, 2)(a, b))) {
    return if_unordered;
  }
  if (a == b || (a | b) << 1 == 0) {
    return 0;
  }
  const int both_negative = (a & b & SIGN) != 0;
  return ((SignedWord)a < (SignedWord)b) != both_negative ? -1 : 1;
}

int NAME(__le, 2)(Word a, Word b) { return compare(a, b, 1); }
int NAME(__ge, 2)(Word a, Word b) { return compare(a, b, -1); }

#define QUOTE(name) #name
#define SAME_AS(name) __attribute__((alias(QUOTE(name))))
int NAME(__lt, 2)(Word a, Word b) SAME_AS(NAME(__le, 2));
int NAME(__eq, 2)(Word a, Word b) SAME_AS(NAME(__le, 2));
int NAME(__ne, 2)(Word a, Word b) SAME_AS(NAME(__le, 2));
int NAME(__gt, 2)(Word a, Word b) SAME_AS(NAME(__ge, 2));

INLINE Word from_word(Word sign, Word magnitude, int scale) {
  if (magnitude == 0) {
    return 0;
  }
  const int shift = leading_zeros(magnitude);
  return pack(sign, BIAS + WIDTH - 1 - shift + scale, magnitude << shift);
}

static Word from_long_long(Word sign, uint64_t magnitude) {
  const int excess = (Word)magnitude == magnitude ? 0 : 64 - WIDTH - __builtin_clzll(magnitude);
  const uint64_t kept = magnitude >> excess;
  return from_word(sign, (Word)kept | (kept << excess != magnitude), excess);
}

Word NAME(__floatunsi, )(uint32_t value) { return from_word(0, value, 0); }
Word NAME(__floatundi, )(uint64_t value) { return from_long_long(0, value); }

Word NAME(__floatsi, )(int32_t value) {
  return from_word(value < 0 ? SIGN : 0, value < 0 ? -(uint32_t)value : (uint32_t)value, 0);
}

Word NAME(__floatdi, )(int64_t value) {
  return from_long_long(value < 0 ? SIGN : 0, value < 0 ? -(uint64_t)value : (uint64_t)value);
}

/* Rounds towards zero. What has more than `digits` bits gives the nearest limit. */
#define TO_INTEGER(name, Result, digits, lowest, highest)                              \
  Result name(Word a) {                                                                \
    const int power = (int)((a & ~SIGN) >> FRACTION_BITS) - BIAS;                      \
    if (power < 0) {                                                                   \
      return 0;                                                                        \
    }                                                                                  \
    if (RARELY(power >= (digits))) {                                                   \
      return a & SIGN ? (lowest) : (highest);                                          \
    }                                                                                  \
    const Word significand = a << SPARE_BITS | SIGN;                                   \
    const Result whole = (digits) <= WIDTH || power < WIDTH                            \
                             ? (Result)(significand >> (WIDTH - 1 - power))            \
                             : (Result)((Result)significand << (power - (WIDTH - 1))); \
    return a & SIGN ? -whole : whole;                                                  \
  }

TO_INTEGER(NAME(__fix, si), int32_t, 31, INT32_MIN, INT32_MAX)
TO_INTEGER(NAME(__fix, di), int64_t, 63, INT64_MIN, INT64_MAX)
TO_INTEGER(NAME(__fixuns, si), uint32_t, 32, 0, UINT32_MAX)
TO_INTEGER(NAME(__fixuns, di), uint64_t, 64, 0, UINT64_MAX)
