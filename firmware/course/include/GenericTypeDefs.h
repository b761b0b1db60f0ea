/* The upper-case type names that plib and Microchip's sample code use. */
#pragma once

#include <stddef.h>

#if !defined(FALSE) && !defined(TRUE)
typedef enum _BOOL { FALSE, TRUE } BOOL;
#else
typedef int BOOL;
#endif

typedef void VOID;
typedef char CHAR8;
typedef signed char CHAR, INT8;
typedef unsigned char UCHAR8, BYTE, UINT8;
typedef short SHORT, INT16;
typedef unsigned short WORD, UINT16;
typedef int INT;
typedef unsigned int UINT;
typedef long LONG, INT32;
typedef unsigned long DWORD, UINT32;
typedef long long LONGLONG, INT64;
typedef unsigned long long QWORD, UINT64;

typedef union {
  BYTE Val;
  struct {
    BYTE b0 : 1, b1 : 1, b2 : 1, b3 : 1, b4 : 1, b5 : 1, b6 : 1, b7 : 1;
  } bits;
} BYTE_VAL, UINT8_VAL;

typedef union {
  WORD Val;
  BYTE v[2];
  struct {
    BYTE LB, HB;
  } byte;
} WORD_VAL, UINT16_VAL;

typedef union {
  DWORD Val;
  WORD w[2];
  BYTE v[4];
  struct {
    WORD LW, HW;
  } word;
  struct {
    BYTE LB, HB, UB, MB;
  } byte;
} DWORD_VAL, UINT32_VAL;
