// UART2 at 115200 baud, 8N1, with a buffer each way. No call waits.
#ifndef DRIVERS_SERIAL_H
#define DRIVERS_SERIAL_H

#include <stdbool.h>
#include <stddef.h>

/// Stands in the input wherever characters were lost or damaged.
#define SERIAL_DAMAGE '\0'

void serial_init(void);

/// Returns false if nothing has come.
bool serial_read(char* character);
/// Sends all of it, or nothing if the buffer has no room for all.
bool serial_write(const char* text, size_t length);

#endif
