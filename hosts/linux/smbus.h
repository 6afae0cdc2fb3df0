#pragma once

#include <linux/i2c-dev.h>
#include <stdbool.h>
#include <stdint.h>

/* The I2C_SMBUS ioctl, made of I2C messages with these `flags`. Returns 0 or a negated errno. */
int smbus_transfer(uint16_t address, uint16_t flags, bool with_pec,
                   const struct i2c_smbus_ioctl_data *request);
