#pragma once

#include <math.h>
#include <stdint.h>

/* An opacity from 0 to 1, as blend_pixels() takes it. */
static inline uint32_t blend_weight(double opacity)
{
    return (uint32_t)(fmin(fmax(opacity, 0), 1) * 256 + 0.5);
}

/* Four bytes in any order. `weight` is from 0 to 256. Each multiplication blends two channels. */
static inline uint32_t blend_pixels(uint32_t under, uint32_t over, uint32_t weight)
{
    const uint32_t alternate = 0x00FF00FF;
    uint32_t even = (under & alternate) * (256 - weight) + (over & alternate) * weight;
    uint32_t odd = (under >> 8 & alternate) * (256 - weight) + (over >> 8 & alternate) * weight;
    return (even >> 8 & alternate) | (odd & ~alternate);
}
