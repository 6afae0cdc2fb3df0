#pragma once

/* Other devices on an I2C bus, so that firmware gets past its sensors. Each acknowledges every
 * byte, and answers reads with its reply's bytes in turn, round and round, or with zeros. */

#include <stddef.h>
#include <stdint.h>

enum { MAX_DEVICES = 8, MAX_REPLY_BYTES = 64, NO_DEVICE = -1 };

typedef struct {
    uint8_t address; /* seven bits */
    uint8_t reply_count;
    uint8_t next; /* the byte of the reply that a read gets */
    uint8_t reply[MAX_REPLY_BYTES];
} Device;

typedef struct {
    size_t count;
    Device list[MAX_DEVICES];
} Devices;

/* The first at this address, or NO_DEVICE. */
static inline int devices_find(const Devices *devices, unsigned address)
{
    for (size_t i = 0; i < devices->count; i++) {
        if (devices->list[i].address == address) {
            return (int)i;
        }
    }
    return NO_DEVICE;
}

static inline uint8_t device_byte(const Device *device)
{
    return device->next < device->reply_count ? device->reply[device->next] : 0;
}

static inline void device_advance(Device *device)
{
    device->next = device->next + 1 < device->reply_count ? (uint8_t)(device->next + 1) : 0;
}
