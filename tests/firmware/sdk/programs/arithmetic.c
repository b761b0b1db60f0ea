// Sums up what the run-time's division and memory functions give. On the host they are the
// computer's own, so the two sums check one against the other.
#include <bigboard.h>

volatile uint32_t sum;
volatile uint32_t is_done;

static uint64_t seed = 1;

/// Of any width, and often with long runs of ones or zeros.
static uint64_t next_operand(void) {
  seed = seed * 6364136223846793005u + 1442695040888963407u;
  const uint64_t bits = (seed >> 20 & 3) == 0 ? ~(uint64_t)0 << (seed >> 22 & 63) : seed;
  return bits >> (seed >> 58);
}

static void add(uint64_t value) {
  sum = (sum * 31 + (uint32_t)value) * 31 + (uint32_t)(value >> 32);
}

static void move_memory(void) {
  static unsigned char bytes[64];
  const size_t from = next_operand() % 32;
  const size_t to = next_operand() % 32;
  const size_t size = next_operand() % 32;
  __builtin_memset(bytes + to, (int)(seed >> 56), size / 4);
  __builtin_memmove(bytes + to, bytes + from, size);
  __builtin_memcpy(bytes + 32, bytes + from / 2, size / 2);
  const int order = __builtin_memcmp(bytes + from, bytes + to + 1, size);
  add((order > 0) - (order < 0) + bytes[from + to]);
}

int main(void) {
  for (int i = 0; i < 4000; ++i) {
    const uint64_t dividend = next_operand();
    const uint64_t divisor = next_operand() | (uint64_t)1 << (i % 3);
    add(dividend / divisor);
    add(next_operand() % divisor);
    add((uint64_t)((int64_t)(dividend >> 1) * (i % 2 ? -1 : 1) / (int64_t)divisor));
    add((uint64_t)(-(int64_t)(next_operand() >> 1) % (int64_t)divisor));
    move_memory();
  }
  is_done = 1;
  return 0;
}
