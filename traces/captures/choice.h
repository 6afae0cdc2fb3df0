#pragma once

/* Which channel is which pin: by --map, else by clear names, else by the edges. */

#include "traces/captures/capture.h"
#include "traces/captures/recording/recording.h"

typedef enum { BY_MAP, BY_NAME, BY_EDGES, BY_ELIMINATION, REASON_COUNT } Reason;

typedef struct {
    Selection selection; /* each pin at its own number */
    Reason reasons[PIN_COUNT];
} Choice;

bool choice_make(const Recording *recording, const CaptureRequest *request, Choice *choice,
                 Error *error);

/* Says what was chosen and how, and whether the recording's first batch belies it. */
void choice_describe(const Recording *recording, Protocol protocol, const Choice *choice,
                     char *text, size_t size);
