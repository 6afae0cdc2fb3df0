#pragma once

/* A command, and every process that it starts. They run under a keeper process, which ends them
 * all when it is told to or when segsim itself is killed. */

#include "io/error.h"

typedef struct {
    char *const *argv;
    const char *link_path;
    const char *const *environment; /* further names and values in turn, then NULL; may be NULL */
    int input, output, errors;      /* what becomes its standard streams; 0 for segsim's own */
} FirmwareCommand;

typedef struct {
    int keeper; /* its process ID */
    int socket; /* readable once the command has ended */
    bool ended;
    int status; /* as from waitpid(), once it has ended */
} Firmware;

bool firmware_start(Firmware *firmware, const FirmwareCommand *command, Error *error);
/* Waits at most so long, and returns `ended`. */
bool firmware_wait(Firmware *firmware, int milliseconds);
/* Sends SIGTERM and soon SIGKILL to whatever is left, and returns when it has all gone. */
void firmware_stop(Firmware *firmware);

/* Whether the command ended badly, with the words in `how`: "crashed (Segmentation fault)". */
bool firmware_failed(const Firmware *firmware, Error *how);

/* A descriptor that gives what is waiting on standard input now, and leaves it there for the next
 * reader. Returns -1 if there is no such thing. */
int firmware_copy_input(void);
