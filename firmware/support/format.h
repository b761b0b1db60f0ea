// Text from numbers, without a C library.
#ifndef SUPPORT_FORMAT_H
#define SUPPORT_FORMAT_H

#include <stdarg.h>
#include <stddef.h>

/// As vsnprintf(), but returns the length of what it kept. It knows %s, %c, %%, %u with a least
/// number of digits (%02u), and %k for a uint32_t in thousandths: 2500 is "2.5".
size_t format_list(char* text, size_t size, const char* pattern, va_list arguments);

#endif
