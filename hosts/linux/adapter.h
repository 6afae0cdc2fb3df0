#pragma once

/* The I2C adapter behind /dev/i2c-1. As in the kernel, a failure is a negated errno. */

#include <linux/i2c.h>
#include <stddef.h>

int adapter_connect(void);
/* One transfer: START, the messages with a repeated START between them, and STOP. */
int adapter_transfer(const struct i2c_msg *messages, size_t count);
