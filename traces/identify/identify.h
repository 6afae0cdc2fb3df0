#pragma once

/* Finds the bus in a capture, and the chip on it, from a bounded start of the file. */

#include "run/run.h"
#include "traces/captures/capture.h"

typedef struct {
    Capture *capture; /* on the bus that was found, and still unread */
    Identified identified;
    Error question; /* with no chip: what is on the bus, and what the user should do */
} Identification;

/* Puts the chip, if there is one, into `setup`. Fails if the file cannot be read, or has no bus. */
bool identify(Input *input, CaptureRequest request, Setup *setup, Identification *result,
              Error *error);
