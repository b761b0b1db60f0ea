/* Declaring handlers. `bigboard build` turns XC32's attributes into GCC's. */
#pragma once

#define __ISR(number, ...) __attribute__((vector(number), interrupt(__VA_ARGS__)))
#define __ISR_AT_VECTOR(number, ...) __ISR(number, __VA_ARGS__)
#define __ISR_SINGLE__ __ISR(0, single)
#define __ISR_SINGLE_AT_VECTOR__ __ISR_SINGLE__

/* Flash has no wait states on this chip, so these functions stay there. */
#define __ramfunc__ __attribute__((noinline))
#define __longramfunc__ __ramfunc__
#define __longcall__ __attribute__((long_call))
