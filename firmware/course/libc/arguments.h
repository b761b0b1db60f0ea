#pragma once

#include <stdarg.h>

/* The body of a function whose parameters end in `format, ...`. */
#define WITH_ARGUMENTS(call)   \
  va_list arguments;           \
  va_start(arguments, format); \
  const int count = call;      \
  va_end(arguments);           \
  return count
