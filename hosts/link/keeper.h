#pragma once

#include "hosts/link/firmware.h"

/* The life of the keeper process. It sends two ints on `socket`: 0 or the errno with which the
 * command could not be started, and later its wait status. A byte back, or the end of
 * the socket, tells it to clean up. */
_Noreturn void keeper_run(const FirmwareCommand *command, int socket);

typedef struct {
    char letter; /* as ps shows it */
    int parent;
} ProcessState;

/* Zeroed for one that has gone, or where there is no /proc. */
ProcessState process_state(int process);
