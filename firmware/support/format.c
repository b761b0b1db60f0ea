#include "support/format.h"

#include <stdint.h>

typedef struct {
  char* next;
  const char* last;
} Output;

static void put(Output* output, char character) {
  if (output->next < output->last) {
    *output->next++ = character;
  }
}

static void put_number(Output* output, uint32_t value, int least_digits) {
  if (value >= 10 || least_digits > 1) {
    put_number(output, value / 10, least_digits - 1);
  }
  put(output, (char)('0' + value % 10));
}

static void put_thousandths(Output* output, uint32_t value) {
  put_number(output, value / 1000, 1);
  if (value % 1000 != 0) {
    put(output, '.');
    for (uint32_t rest = value % 1000; rest != 0; rest = rest % 100 * 10) {
      put(output, (char)('0' + rest / 100));
    }
  }
}

size_t format_list(char* text, size_t size, const char* pattern, va_list arguments) {
  Output output = {text, text + size - 1};
  for (; *pattern != '\0'; ++pattern) {
    if (*pattern != '%') {
      put(&output, *pattern);
      continue;
    }
    int digits = 0;
    for (++pattern; *pattern >= '0' && *pattern <= '9'; ++pattern) {
      digits = digits * 10 + (*pattern - '0');
    }
    switch (*pattern) {
    case 'u': put_number(&output, va_arg(arguments, uint32_t), digits); break;
    case 'k': put_thousandths(&output, va_arg(arguments, uint32_t)); break;
    case 'c': put(&output, (char)va_arg(arguments, int)); break;
    case 's':
      for (const char* part = va_arg(arguments, const char*); *part != '\0'; ++part) {
        put(&output, *part);
      }
      break;
    default: put(&output, *pattern); break;
    }
  }
  *output.next = '\0';
  return (size_t)(output.next - text);
}
