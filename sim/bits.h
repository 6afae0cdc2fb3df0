#pragma once

#include <stdbool.h>
#include <stdint.h>

/* The low `count` bits of `value`, in the opposite order. */
static inline uint8_t reverse_bits(unsigned value, unsigned count)
{
    unsigned reversed = 0;
    for (unsigned bit = 0; bit < count; bit++) {
        reversed = reversed << 1 | (value >> bit & 1U);
    }
    return (uint8_t)reversed;
}

/* The field of `value` under `mask`, shifted down to bit 0. */
static inline unsigned field(unsigned value, unsigned mask)
{
    return (value & mask) / (mask & -mask);
}

static inline bool bit_at(uint64_t value, unsigned position)
{
    return value >> position & 1U;
}
