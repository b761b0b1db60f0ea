/* `double` is `float` here, so sin is sinf. The functions ending in l have 64 bits. */
#pragma once

#define M_E 2.7182818284590452354
#define M_LOG2E 1.4426950408889634074
#define M_LOG10E 0.43429448190325182765
#define M_LN2 0.69314718055994530942
#define M_LN10 2.30258509299404568402
#define M_PI 3.14159265358979323846
#define M_PI_2 1.57079632679489661923
#define M_PI_4 0.78539816339744830962
#define M_1_PI 0.31830988618379067154
#define M_2_PI 0.63661977236758134308
#define M_2_SQRTPI 1.12837916709551257390
#define M_SQRT2 1.41421356237309504880
#define M_SQRT1_2 0.70710678118654752440

#define INFINITY ((float)__builtin_inff())
#define NAN ((float)__builtin_nanf(""))
#define HUGE_VAL INFINITY
#define HUGE_VALF INFINITY

#define isfinite(x) __builtin_isfinite(x)
#define isinf(x) __builtin_isinf(x)
#define isnan(x) __builtin_isnan(x)
#define signbit(x) __builtin_signbit(x)

#define __MATH(name, second_parameter...) \
  float name(float, ##second_parameter);  \
  float name##f(float, ##second_parameter);
#define __MATH_1(name) __MATH(name) long double name##l(long double);
#define __MATH_2(name) __MATH(name, float) long double name##l(long double, long double);

// clang-format off
__MATH_1(acos) __MATH_1(asin) __MATH_1(atan) __MATH_1(ceil) __MATH_1(cos) __MATH_1(cosh)
__MATH_1(exp) __MATH_1(fabs) __MATH_1(floor) __MATH_1(log) __MATH_1(log10) __MATH_1(round)
__MATH_1(sin) __MATH_1(sinh) __MATH_1(sqrt) __MATH_1(tan) __MATH_1(tanh) __MATH_1(trunc)
__MATH_2(atan2) __MATH_2(copysign) __MATH_2(fmod) __MATH_2(pow)
__MATH(acosh) __MATH(asinh) __MATH(atanh) __MATH(cbrt) __MATH(exp2) __MATH(expm1) __MATH(log1p)
__MATH(log2) __MATH(rint) __MATH(fmax, float) __MATH(fmin, float) __MATH(hypot, float)
__MATH(frexp, int*) __MATH(ldexp, int) __MATH(modf, float*) __MATH(scalbn, int)
long lround(float), lroundf(float), lrint(float), lrintf(float);
// clang-format on

/* Under these names the compiler works out calls on constants, so they can initialise globals. */
#define acos(x) acosf(x)
#define asin(x) asinf(x)
#define atan(x) atanf(x)
#define atan2(y, x) atan2f(y, x)
#define ceil(x) ceilf(x)
#define cos(x) cosf(x)
#define exp(x) expf(x)
#define fabs(x) fabsf(x)
#define floor(x) floorf(x)
#define log(x) logf(x)
#define log10(x) log10f(x)
#define pow(x, y) powf(x, y)
#define sin(x) sinf(x)
#define sqrt(x) sqrtf(x)
#define tan(x) tanf(x)
