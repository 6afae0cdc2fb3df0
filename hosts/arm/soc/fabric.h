#pragma once

/* Takes an access to its block, if the block has a clock. */

#include "hosts/arm/soc/spins.h"

enum { FABRIC_CACHE_SLOTS = 256 };

typedef struct {
    Soc soc; /* first, so that a block can find the rest */
    Spins spins;
    struct {
        uint32_t address;
        Block *block;
    } cache[FABRIC_CACHE_SLOTS];
} Fabric;

extern const Model PLAIN_MODEL;

/* For the CPU to use. */
CpuBus fabric_bus(Fabric *fabric, CpuPrograms programs);

/* For the DMA, whose accesses take none of the CPU's time. The block is NULL if there is none. */
Block *fabric_find(Soc *soc, uint32_t address);
uint32_t fabric_read(Block *block, uint32_t address, unsigned size);
void fabric_write(Block *block, uint32_t address, unsigned size, uint32_t value);
