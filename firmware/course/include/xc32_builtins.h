/* What XC32 knows without any header. Every source file starts with this one. */
#pragma once

#define __XC 1
#define __XC__ 1
#define __XC32 1
#define __XC32__ 1
#define __XC32_VERSION 1400
#define __C32__ 1
#define __C32_VERSION__ 140
#define __PIC32__ 1
#define __PIC32MX 1
#define __PIC32MX__ 1
#define __32MX250F128B__ 1
#define __PIC32_FEATURE_SET__ 250

#undef linux
#undef __linux
#undef __linux__
#undef __gnu_linux__
#undef unix
#undef __unix
#undef __unix__

#define __READ_WITH(instruction, ...)                                      \
  __extension__({                                                          \
    unsigned int __read;                                                   \
    __asm__ volatile(instruction : "=d"(__read) : __VA_ARGS__ : "memory"); \
    __read;                                                                \
  })

#define __builtin_mfc0(number, select) __READ_WITH("mfc0 %0, $%1, %2", "i"(number), "i"(select))
#define __builtin_mtc0(number, select, value)                                             \
  __extension__({                                                                         \
    __asm__ volatile("mtc0 %z0, $%1, %2; ehb" ::"dJ"((unsigned int)(value)), "i"(number), \
                     "i"(select)                                                          \
                     : "memory");                                                         \
  })

/* Both give the Status register as it was. */
#define __builtin_disable_interrupts() __READ_WITH("di %0; ehb", )
#define __builtin_enable_interrupts() __READ_WITH("ei %0", )
#define __builtin_get_isr_state() __builtin_mfc0(12, 0)
#define __builtin_set_isr_state(state) \
  __builtin_mtc0(12, 0, (__builtin_mfc0(12, 0) & ~0x1C01U) | ((state)&0x1C01U))

#define __builtin_nop() __extension__({ __asm__ volatile("nop"); })
#define __builtin_software_breakpoint() __extension__({ __asm__ volatile("sdbbp 0"); })
