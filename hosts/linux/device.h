#pragma once

/* An open /dev/i2c-1, with the limits and errors of the kernel's i2c-dev. All but the first two
 * return -1 and set errno on failure. */

#include <stdbool.h>
#include <sys/types.h>

enum { I2C_DEV_MAJOR = 89, BUS_NUMBER = 1 };

/* Neither changes errno. */
bool device_is_ours(int file);
bool device_is_real_bus(int file);

int device_open(int flags);
/* O_RDONLY, O_WRONLY or O_RDWR, as it was opened. */
int device_access(int file);
ssize_t device_read(int file, void *bytes, size_t count);
ssize_t device_write(int file, const void *bytes, size_t count);
int device_ioctl(int file, unsigned long request, void *argument);
