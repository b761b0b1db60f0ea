/* What newlib would bring with its locale or its per-thread state, or XC32 has in another form. */
#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static int within(int letter, int first, int last) { return letter >= first && letter <= last; }

int isascii(int letter) { return within(letter, 0, 0x7F); }
int isdigit(int letter) { return within(letter, '0', '9'); }
int islower(int letter) { return within(letter, 'a', 'z'); }
int isupper(int letter) { return within(letter, 'A', 'Z'); }
int isgraph(int letter) { return within(letter, '!', '~'); }
int isprint(int letter) { return within(letter, ' ', '~'); }
int isalpha(int letter) { return islower(letter) || isupper(letter); }
int isalnum(int letter) { return isalpha(letter) || isdigit(letter); }
int isblank(int letter) { return letter == ' ' || letter == '\t'; }
int iscntrl(int letter) { return isascii(letter) && !isprint(letter); }
int ispunct(int letter) { return isgraph(letter) && !isalnum(letter); }
int isspace(int letter) { return letter == ' ' || within(letter, '\t', '\r'); }
int isxdigit(int letter) { return isdigit(letter) || within(tolower(letter), 'a', 'f'); }
int toascii(int letter) { return letter & 0x7F; }
int tolower(int letter) { return isupper(letter) ? letter - 'A' + 'a' : letter; }
int toupper(int letter) { return islower(letter) ? letter - 'a' + 'A' : letter; }

int strncasecmp(const char* left, const char* right, size_t limit) {
  for (size_t i = 0; i < limit; ++i) {
    const int difference = tolower((unsigned char)left[i]) - tolower((unsigned char)right[i]);
    if (difference != 0 || left[i] == '\0') {
      return difference;
    }
  }
  return 0;
}

int strcasecmp(const char* left, const char* right) { return strncasecmp(left, right, SIZE_MAX); }

char* strtok(char* text, const char* separators) {
  static char* rest;
  return strtok_r(text, separators, &rest);
}

/* Knuth's 64-bit linear congruential generator, which gives the same numbers as XC32's rand. */
static uint64_t random_state = 1;

void srand(unsigned seed) { random_state = seed; }

int rand(void) {
  random_state = random_state * 6364136223846793005U + 1;
  return random_state >> 32 & RAND_MAX;
}

char* ultoa(char* buffer, unsigned long value, int base) {
  int length = 1;
  for (unsigned long rest = value / base; rest != 0; rest /= base) {
    ++length;
  }
  for (buffer[length] = '\0'; length > 0; value /= base) {
    buffer[--length] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"[value % base];
  }
  return buffer;
}

char* ltoa(char* buffer, long value, int base) {
  *buffer = '-';
  ultoa(buffer + (value < 0), value < 0 ? -(unsigned long)value : (unsigned long)value, base);
  return buffer;
}

char* utoa(char* buffer, unsigned value, int base) { return ultoa(buffer, value, base); }
char* itoa(char* buffer, int value, int base) { return ltoa(buffer, value, base); }
