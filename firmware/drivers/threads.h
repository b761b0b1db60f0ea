// Cooperative threads, timed by Timer1.
//
// A thread is a function that does whatever is due and returns; each is called once a millisecond.
// main() itself does the one job that takes long, drawing, and lets the threads run by yielding or
// sleeping. So no thread needs a stack, and nothing but an interrupt can come between two lines.
#ifndef DRIVERS_THREADS_H
#define DRIVERS_THREADS_H

#include <stddef.h>
#include <stdint.h>

typedef void (*Thread)(void);

/// `threads` ends with a null pointer. Also enables interrupts.
void threads_start(const Thread* threads);

/// Since threads_start(). It wraps after 49 days, so compare differences.
uint32_t threads_milliseconds(void);

// Only for main(), never for a thread.

/// Runs the threads if they are due.
void threads_yield(void);
/// For at least this long, runs the threads and otherwise idles.
void threads_sleep(uint32_t milliseconds);

#endif
