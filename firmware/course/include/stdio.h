/* All three streams are the UART that __XC_UART names, unbuffered. There are no files. */
#pragma once

#include <stdarg.h>
#include <stddef.h>

#define EOF (-1)
#define BUFSIZ 512
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2

typedef struct __stream FILE;
#define stdin ((FILE*)4)
#define stdout ((FILE*)8)
#define stderr ((FILE*)12)

/* A program may define these two itself, to send the streams elsewhere. */
void _mon_putc(char letter);
int _mon_getc(int can_block);

int printf(const char* format, ...);
int fprintf(FILE* stream, const char* format, ...);
int sprintf(char* buffer, const char* format, ...);
int snprintf(char* buffer, size_t size, const char* format, ...);
int vprintf(const char* format, va_list arguments);
int vfprintf(FILE* stream, const char* format, va_list arguments);
int vsprintf(char* buffer, const char* format, va_list arguments);
int vsnprintf(char* buffer, size_t size, const char* format, va_list arguments);

int scanf(const char* format, ...);
int fscanf(FILE* stream, const char* format, ...);
int sscanf(const char* text, const char* format, ...);
int vsscanf(const char* text, const char* format, va_list arguments);

int putchar(int letter);
int putc(int letter, FILE* stream);
int fputc(int letter, FILE* stream);
int puts(const char* text);
int fputs(const char* text, FILE* stream);
size_t fwrite(const void* data, size_t size, size_t count, FILE* stream);

int getchar(void);
int getc(FILE* stream);
int fgetc(FILE* stream);
int ungetc(int letter, FILE* stream);
char* gets(char* buffer);
char* fgets(char* buffer, int size, FILE* stream);

int fflush(FILE* stream);
void setbuf(FILE* stream, char* buffer);
int setvbuf(FILE* stream, char* buffer, int mode, size_t size);
