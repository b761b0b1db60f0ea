/* The chip's registers, and the core's instructions that C cannot express. */
#pragma once

#include <cp0defs.h>
#include <proc/p32mx250f128b.h>
#include <stdint.h>

#define Nop() __builtin_nop()
#define _nop() __builtin_nop()
#define _ehb() __extension__({ __asm__ volatile("ehb"); })
#define _wait() __extension__({ __asm__ volatile("wait" ::: "memory"); })
#define _sync() __extension__({ __asm__ volatile("sync" ::: "memory"); })
#define _clz(value) __builtin_clz(value)
#define _ctz(value) __builtin_ctz(value)
#define _mfc0(number, select) __builtin_mfc0(number, select)
#define _mtc0(number, select, value) __builtin_mtc0(number, select, value)

/* Which UART the standard streams use: 1, or 2 as at the start. */
extern int __XC_UART;

/* For the peripheral library. */
/* NOLINTBEGIN(performance-no-int-to-ptr): registers have fixed addresses. */
#define __REGISTER_AFTER(reg, bytes) (*(volatile unsigned int*)((unsigned int)&(reg) + (bytes)))
/* NOLINTEND(performance-no-int-to-ptr) */
#define __FIELD(reg, field, value) ((value) << _##reg##_##field##_POSITION)
#define __SET_FIELD(reg, field, value) \
  (reg##CLR = _##reg##_##field##_MASK, reg##SET = __FIELD(reg, field, value))
