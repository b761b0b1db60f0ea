// `double` has 32 bits, so sin is another name of sinf.
        .irp name, acos, acosh, asin, asinh, atan, atan2, atanh, cbrt, ceil, copysign, cos, cosh, \
                   exp, exp2, expm1, fabs, floor, fmax, fmin, fmod, frexp, hypot, ldexp, log, \
                   log10, log1p, log2, lrint, lround, modf, pow, rint, round, scalbn, sin, sinh, \
                   sqrt, tan, tanh, trunc
        .section .text.\name, "ax"
        .globl \name
        .type \name, @function
\name:  j \name\()f
        .size \name, . - \name
        .endr
