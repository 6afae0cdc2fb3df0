#pragma once

/* The environment that puts the simulated /dev/i2c-1 into a command and all that it starts. */

enum { PRELOAD_VARIABLES = 3 };

typedef struct {
    const char *environment[2 * PRELOAD_VARIABLES + 1]; /* for FirmwareCommand */
    char *values[PRELOAD_VARIABLES];
    int count;
} Preload;

/* `preload` starts zeroed, and stays so on a system that has no such library. */
void preload_prepare(Preload *preload);
void preload_free(Preload *preload);
