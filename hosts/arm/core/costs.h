#pragma once

/* What Thumb instructions cost, after Arm's technical reference manuals. `cycles` is the fast
 * bound. The slow bound adds `doubt`, and the flash's wait states for each of `stalls`. */

#include "hosts/arm/parts/part.h"

enum {
    COST_KNOWN = 1,
    COST_IN_IT_BLOCK = 2, /* Unicorn cannot stop before it */
    COST_UNMASKS = 4,     /* it may let an interrupt in */
    COST_SENDS_EVENT = 8,
};

typedef struct {
    uint8_t cycles, doubt, stalls, flags;
} Cost;

/* An instruction's first halfword is in the low half. `before` is the one before it. */
Cost instruction_cost(const Family *family, uint32_t address, uint32_t code, uint32_t before);
/* What refilling the pipeline adds, when the next instruction is not the following one. */
Cost jump_cost(const Family *family);
/* Of entering an exception, and as much again of leaving it. */
Cost exception_cost(const Family *family);

unsigned instruction_size(uint32_t code);
/* How many instructions this one makes conditional. */
unsigned it_block_length(uint32_t code);

enum { OPCODE_YIELD = 1, OPCODE_WFE, OPCODE_WFI, OPCODE_SEV };

/* One of those four, or 0. */
unsigned instruction_hint(uint32_t code);
