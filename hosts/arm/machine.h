#pragma once

/* A whole part, put together and running. */

#include "hosts/arm/idle.h"
#include "hosts/arm/soc/fabric.h"

/* Large, so keep it off the stack. */
typedef struct {
    Fabric fabric;
    Idle idle;
    Block *remapper; /* the SYSCFG of a part with no VTOR */
    SimTime beats_at;
    int64_t told_hertz;
} Machine;

/* `crystal` is in hertz, or 0 if the user has not said. */
bool machine_build(Machine *machine, Program *program, int64_t crystal, Error *error);
/* Exits when segsim's run is over. */
_Noreturn void machine_run(Machine *machine);
