#pragma once

/* The traffic, written out as it happens: for people, or as a JSON line a transfer. */

#include "run/run.h"

#include <stdio.h>

/* Zero it, then set the first four members. */
typedef struct {
    Run *run;
    FILE *stream;
    bool json;
    bool explain; /* say what each word means to the chip */

    Traffic start;
    int frame_id;
    bool open;      /* the transfer's first line is written */
    bool in_data;   /* JSON: the "data" string is open */
    FILE *meanings; /* JSON: they follow the data */
    char *meanings_text;
    size_t meanings_size;
} Listing;

/* Starts observing the run, so the listing must stay where it is. */
void listing_start(Listing *listing);
/* Ends a transfer that the run ended inside. */
void listing_finish(Listing *listing);
