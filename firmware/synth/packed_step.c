#include "synth/packed_step.h"

// The first byte has the kind and the number of harmonics. The numbers of that kind of step follow.
// If there are harmonics, the noise and two strengths to a byte come last.
#define KIND_BITS 3

// A number is shorter if it is a multiple of its usual unit.
#define USUAL_TIME 500u
#define USUAL_FREQUENCY HZ(1)
#define USUAL_LEVEL 10u

/// A number takes seven bits of each byte, as in LEB128. Its lowest bit says if it counts `unit`s.
static void put_packed(uint8_t** next, uint32_t value, uint32_t unit) {
  uint32_t bits = value % unit == 0 ? value / unit * 2 + 1 : value * 2;
  for (; bits >= 0x80; bits >>= 7) {
    *(*next)++ = (uint8_t)(bits | 0x80);
  }
  *(*next)++ = (uint8_t)bits;
}

static uint32_t get_packed(const uint8_t** next, uint32_t unit) {
  uint32_t bits = 0;
  uint32_t byte = 0x80;
  for (unsigned shift = 0; byte >= 0x80; shift += 7) {
    byte = *(*next)++;
    bits |= (byte & 0x7F) << shift;
  }
  return bits % 2 == 1 ? bits / 2 * unit : bits / 2;
}

size_t step_pack(const SongStep* step, const Timbre* timbre, uint8_t bytes[LONGEST_PACKED_STEP]) {
  uint8_t* next = bytes;
  *next++ = (uint8_t)(step->kind | timbre->harmonics << KIND_BITS);
  put_packed(&next, step->duration, USUAL_TIME);
  if (step->kind == STEP_TONE || step->kind == STEP_POINT) {
    put_packed(&next, step->to, USUAL_FREQUENCY);
    put_packed(&next, step->level, USUAL_LEVEL);
  }
  if (step->kind == STEP_TONE) {
    put_packed(&next, step->from, USUAL_FREQUENCY);
    put_packed(&next, step->attack, 1);
    put_packed(&next, step->release, 1);
    *next++ = (uint8_t)step->law;
    *next++ = (uint8_t)step->lobes;
  }
  if (timbre->harmonics > 0) {
    *next++ = timbre->noise;
  }
  for (unsigned k = 0; k < timbre->harmonics; k += 2) {
    *next++ = (uint8_t)(timbre->strengths[k] | timbre->strengths[k + 1] << 4);
  }
  return (size_t)(next - bytes);
}

size_t step_unpack(const uint8_t* bytes, SongStep* step, Timbre* timbre) {
  const uint8_t* next = bytes + 1;
  *step = (SongStep){.kind = bytes[0] % (1u << KIND_BITS)};
  step->duration = get_packed(&next, USUAL_TIME);
  if (step->kind == STEP_TONE || step->kind == STEP_POINT) {
    step->to = get_packed(&next, USUAL_FREQUENCY);
    step->level = get_packed(&next, USUAL_LEVEL);
  }
  if (step->kind == STEP_TONE) {
    step->from = get_packed(&next, USUAL_FREQUENCY);
    step->attack = (uint16_t)get_packed(&next, 1);
    step->release = (uint16_t)get_packed(&next, 1);
    step->law = *next++;
    step->lobes = *next++;
  }
  timbre->harmonics = bytes[0] >> KIND_BITS;
  timbre->noise = timbre->harmonics > 0 ? *next++ : 0;
  for (unsigned k = 0; k < timbre->harmonics; k += 2) {
    timbre->strengths[k] = *next & 0xF;
    timbre->strengths[k + 1] = *next++ >> 4;
  }
  return (size_t)(next - bytes);
}
