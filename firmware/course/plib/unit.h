/* Reaching the same register of another unit of a kind, and a register's atomic forms. */
#pragma once

#include <plib.h>

/* `first` is the register in the first unit, and units lie `stride` bytes apart. */
#define UNIT_REGISTER(first, index, stride) __REGISTER_AFTER(first, (index) * (stride))

#define CLEAR(reg, bits) (__REGISTER_AFTER(reg, 4) = (bits))
#define SET(reg, bits) (__REGISTER_AFTER(reg, 8) = (bits))
#define INVERT(reg, bits) (__REGISTER_AFTER(reg, 12) = (bits))
#define SET_IF(reg, bits, on) (__REGISTER_AFTER(reg, (on) ? 8 : 4) = (bits))
