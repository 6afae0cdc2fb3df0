#pragma once

#include "../avr/interrupt.h"

#include <stdbool.h>

/* Each says whether interrupts are on after the block, however it is left. */
#define ATOMIC_RESTORESTATE segsim_interrupts_on()
#define ATOMIC_FORCEON true
#define NONATOMIC_RESTORESTATE segsim_interrupts_on()
#define NONATOMIC_FORCEOFF false

static inline void segsim_leave_block(const bool *interrupts_on)
{
    (*interrupts_on ? sei : cli)();
}

#define SEGSIM_BLOCK(enter, on_after)                                                              \
    for (bool segsim_on_after __attribute__((cleanup(segsim_leave_block))) = (on_after),           \
                              segsim_once = (enter(), true);                                       \
         segsim_once; segsim_once = false)

#define ATOMIC_BLOCK(on_after) SEGSIM_BLOCK(cli, on_after)
#define NONATOMIC_BLOCK(on_after) SEGSIM_BLOCK(sei, on_after)
