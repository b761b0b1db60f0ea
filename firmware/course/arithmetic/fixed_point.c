/* `_Accum`, `_Fract` and their short, long, unsigned and saturating kinds. The compiler calls a
   function for nearly every operation, named after the types' modes: `_Accum` is "sa".

   As in XC32, a product rounds to nearest with halves upwards, a quotient and a conversion to an
   integer round towards zero, and a conversion between fixed-point types rounds down. */
#include <stdbool.h>
#include <stdint.h>

#include "wide_product.h"

#define INLINE static inline __attribute__((always_inline))
#define SHARED static __attribute__((noipa))

/* A number of any format is handled as 64 bits, extended as its sign requires. */
typedef struct {
  uint8_t bits;
  uint8_t fraction_bits;
  bool is_signed;
} __attribute__((aligned(4))) Format;

INLINE uint64_t highest(Format format) {
  return UINT64_MAX >> (64 - format.bits + format.is_signed);
}
INLINE uint64_t lowest(Format format) { return format.is_signed ? ~highest(format) : 0; }
INLINE bool is_negative(uint64_t value, Format format) { return format.is_signed && value >> 63; }

INLINE uint64_t magnitude(uint64_t value, Format format) {
  return is_negative(value, format) ? -value : value;
}

/* To the left, or for a negative count to the right. */
INLINE uint64_t shifted(uint64_t value, Format format, int count) {
  if (count >= 64 || count <= -64) {
    return count < 0 && is_negative(value, format) ? UINT64_MAX : 0;
  }
  if (count >= 0) {
    return value << count;
  }
  return format.is_signed ? (uint64_t)((int64_t)value >> -count) : value >> -count;
}

SHARED uint64_t shifted_saturating(uint64_t value, Format from, Format to, int count) {
  if (count < 0) {
    value = shifted(value, from, count);
    count = 0;
  }
  if (is_negative(value, from)) {
    const bool fits = to.is_signed && value >= shifted(lowest(to), to, -count);
    return fits ? value << count : lowest(to);
  }
  return value <= shifted(highest(to), to, -count) ? shifted(value, to, count) : highest(to);
}

INLINE uint64_t whole_part(uint64_t value, Format format) {
  const uint64_t whole = shifted(value, format, -format.fraction_bits);
  return whole +
         (is_negative(value, format) && shifted(whole, format, format.fraction_bits) != value);
}

INLINE uint64_t saturated(uint64_t value, Format format) {
  return shifted_saturating(value, format, format, 0);
}

INLINE uint64_t product(uint64_t a, uint64_t b, Format format, bool saturating) {
  const int point = format.fraction_bits;
  const uint64_t half = (uint64_t)1 << (point - 1);
  if (format.bits <= 32) {
    const uint64_t result = shifted(a * b + half, format, -point);
    return saturating ? saturated(result, format) : result;
  }
  WideProduct wide = wide_product(a, b);
  wide.high -= (is_negative(a, format) ? b : 0) + (is_negative(b, format) ? a : 0);
  wide.high += __builtin_add_overflow(wide.low, half, &wide.low);
  const uint64_t result = wide.high << (64 - point) | wide.low >> 1 >> (point - 1);
  const uint64_t lost = shifted(wide.high, format, -point);
  if (saturating && lost != (is_negative(result, format) ? UINT64_MAX : 0)) {
    return is_negative(lost, format) ? lowest(format) : highest(format);
  }
  return result;
}

SHARED uint64_t long_quotient(uint64_t a, uint64_t b, Format format, bool saturating) {
  const bool negative = is_negative(a ^ b, format);
  const uint64_t limit = negative ? lowest(format) : highest(format);
  a = magnitude(a, format);
  b = magnitude(b, format);
  /* Zeros at the divisor's end, which an integer has, save steps. */
  int steps = format.fraction_bits;
  for (; steps >= 8 && b % 256 == 0; steps -= 8) {
    b /= 256;
  }
  uint64_t result = a / b;
  uint64_t rest = a - result * b;
  bool overflow = false;
  for (; steps > 0; --steps) {
    const bool digit = rest >= b - rest;
    overflow |= result >> 63;
    result = 2 * result + digit;
    rest = 2 * rest - (digit ? b : 0);
  }
  if (saturating && (overflow || result > limit)) {
    return limit;
  }
  return negative ? -result : result;
}

INLINE uint64_t quotient(uint64_t a, uint64_t b, Format format, bool saturating) {
  if (format.bits > 32) {
    return long_quotient(a, b, format, saturating);
  }
  a <<= format.fraction_bits;
  const uint64_t result = format.is_signed ? (uint64_t)((int64_t)a / (int64_t)b) : a / b;
  return saturating ? saturated(result, format) : result;
}

SHARED uint64_t from_real_saturating(double scaled, Format format) {
  if (scaled >= (double)highest(format)) {
    return highest(format);
  }
  if (scaled <= (double)(int64_t)lowest(format)) {
    return lowest(format);
  }
  return scaled < 0 ? (uint64_t)(int64_t)scaled : (uint64_t)scaled;
}

/* Each mode has its bits as an integer type, and the register or pair that carries it, whose upper
   bits hold anything. */
#define DESCRIBE(mode, Integer, Carrier, point) \
  typedef Integer mode##_bits;                  \
  typedef Carrier mode##_t;                     \
  static const Format mode = {8 * sizeof(Integer), point, (Integer)-1 < (Integer)1};
#define DESCRIBE_BOTH(mode, width, carrier, point, unsigned_point) \
  DESCRIBE(mode, int##width##_t, int##carrier##_t, point)          \
  DESCRIBE(u##mode, uint##width##_t, uint##carrier##_t, unsigned_point)

DESCRIBE_BOTH(qi, 8, 32, 0, 0)
DESCRIBE_BOTH(hi, 16, 32, 0, 0)
DESCRIBE_BOTH(si, 32, 32, 0, 0)
DESCRIBE_BOTH(di, 64, 64, 0, 0)
DESCRIBE_BOTH(qq, 8, 32, 7, 8)
DESCRIBE_BOTH(hq, 16, 32, 15, 16)
DESCRIBE_BOTH(sq, 32, 32, 31, 32)
DESCRIBE_BOTH(dq, 64, 64, 63, 64)
DESCRIBE_BOTH(ha, 16, 32, 7, 8)
DESCRIBE_BOTH(sa, 32, 32, 15, 16)
DESCRIBE_BOTH(da, 64, 64, 31, 32)

#define GET(mode, carried) ((mode##_bits)(carried))
#define RETURN(mode, value) return (mode##_bits)(value)

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names of modes.
#define RESCALE(name, from, to)                                                               \
  to##_t __##name(from##_t a) {                                                               \
    RETURN(to, shifted(GET(from, a), from, to.fraction_bits - from.fraction_bits));           \
  }                                                                                           \
  to##_t __sat##name(from##_t a) {                                                            \
    return shifted_saturating(GET(from, a), from, to, to.fraction_bits - from.fraction_bits); \
  }

/* Between modes of one family the name ends in 2. */
#define TO_FIXED(from, to)                                                           \
  RESCALE(fract##from##to, from, to)                                                 \
  to##_t __fract##from##to##2(from##_t) __attribute__((alias("__fract" #from #to))); \
  to##_t __satfract##from##to##2(from##_t) __attribute__((alias("__satfract" #from #to)));
#define TO_BOTH(from, to) TO_FIXED(from, to) TO_FIXED(from, u##to)

#define WITH_INTEGER(m, integer)                                                          \
  RESCALE(fract##integer##m, integer, m)                                                  \
  RESCALE(fractuns##integer##m, u##integer, m)                                            \
  integer##_t __fract##m##integer(m##_t a) { RETURN(integer, whole_part(GET(m, a), m)); } \
  u##integer##_t __fractuns##m##integer(m##_t a) { RETURN(u##integer, whole_part(GET(m, a), m)); }

#define ONE(m, Real) ((Real)((uint64_t)1 << (m.fraction_bits - 1)) * 2)
#define WITH_REAL(m, real, Real)                                                  \
  Real __fract##m##real(m##_t a) { return (Real)GET(m, a) * (1 / ONE(m, Real)); } \
  m##_t __fract##real##m(Real a) { RETURN(m, (m##_t)(a * ONE(m, Real))); }        \
  m##_t __satfract##real##m(Real a) { return from_real_saturating(a * ONE(m, Real), m); }
// NOLINTEND(bugprone-macro-parentheses)

#define MODE(m, sat, divide, shr)                                                                  \
  m##_t __add##m##3(m##_t a, m##_t b) { RETURN(m, (uint64_t)a + b); }                              \
  m##_t __sub##m##3(m##_t a, m##_t b) { RETURN(m, (uint64_t)a - b); }                              \
  m##_t __neg##m##2(m##_t a) { RETURN(m, -(uint64_t)a); }                                          \
  m##_t __mul##m##3(m##_t a, m##_t b) { RETURN(m, product(GET(m, a), GET(m, b), m, false)); }      \
  m##_t __##divide##m##3(m##_t a, m##_t b) {                                                       \
    RETURN(m, quotient(GET(m, a), GET(m, b), m, false));                                           \
  }                                                                                                \
  m##_t __ashl##m##3(m##_t a, int count) { RETURN(m, a << count); }                                \
  m##_t __##shr##m##3(m##_t a, int count) { return GET(m, a) >> count; }                           \
  int __cmp##m##2(m##_t a, m##_t b) { return (GET(m, a) >= GET(m, b)) + (GET(m, a) > GET(m, b)); } \
  m##_t __##sat##add##m##3(m##_t a, m##_t b) {                                                     \
    m##_bits sum;                                                                                  \
    const bool overflow = __builtin_add_overflow(GET(m, a), GET(m, b), &sum);                      \
    return overflow ? (m##_t)(GET(m, b) > 0 ? highest(m) : lowest(m)) : sum;                       \
  }                                                                                                \
  m##_t __##sat##sub##m##3(m##_t a, m##_t b) {                                                     \
    m##_bits difference;                                                                           \
    const bool overflow = __builtin_sub_overflow(GET(m, a), GET(m, b), &difference);               \
    return overflow ? (m##_t)(GET(m, b) > 0 ? lowest(m) : highest(m)) : difference;                \
  }                                                                                                \
  m##_t __##sat##neg##m##2(m##_t a) { return __##sat##sub##m##3(0, a); }                           \
  m##_t __##sat##mul##m##3(m##_t a, m##_t b) { return product(GET(m, a), GET(m, b), m, true); }    \
  m##_t __##sat##div##m##3(m##_t a, m##_t b) { return quotient(GET(m, a), GET(m, b), m, true); }   \
  m##_t __##sat##ashl##m##3(m##_t a, int count) {                                                  \
    return shifted_saturating(GET(m, a), m, m, count);                                             \
  }                                                                                                \
  TO_BOTH(m, qq)                                                                                   \
  TO_BOTH(m, hq)                                                                                   \
  TO_BOTH(m, sq)                                                                                   \
  TO_BOTH(m, dq)                                                                                   \
  TO_BOTH(m, ha)                                                                                   \
  TO_BOTH(m, sa)                                                                                   \
  TO_BOTH(m, da)                                                                                   \
  WITH_INTEGER(m, qi)                                                                              \
  WITH_INTEGER(m, hi)                                                                              \
  WITH_INTEGER(m, si)                                                                              \
  WITH_INTEGER(m, di)                                                                              \
  WITH_REAL(m, sf, float)                                                                          \
  WITH_REAL(m, df, double)
#define BOTH_MODES(m) MODE(m, ss, div, ashr) MODE(u##m, us, udiv, lshr)

// NOLINTBEGIN(misc-redundant-expression): each mode converts to itself among the others.
BOTH_MODES(qq)
BOTH_MODES(hq)
BOTH_MODES(sq)
BOTH_MODES(dq)
BOTH_MODES(ha)
BOTH_MODES(sa)
BOTH_MODES(da)
// NOLINTEND(misc-redundant-expression)
