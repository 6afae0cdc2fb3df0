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

/* For the CPU to use. */
CpuBus fabric_bus(Fabric *fabric);

/* An address with no row gets a plain block of its own. NULL if there is no room for that. */
Block *fabric_block_at(Soc *soc, uint32_t address);
/* For the DMA, whose accesses take none of the CPU's time. */
uint32_t fabric_read(Block *block, uint32_t address, unsigned size);
void fabric_write(Block *block, uint32_t address, unsigned size, uint32_t value);

/* For a model to read a register that it does not model. */
uint32_t block_read_plain(Block *block, unsigned offset);

/* Makes the hint of the next failure say how to turn on the block's clock. */
void block_hint_at_clock(const Block *block);
