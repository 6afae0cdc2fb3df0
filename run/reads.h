#pragma once

/* The data of the latest read transfers, in the report's notation. */

#include "board/board.h"

enum { MAX_READS = 1000 };

typedef struct {
    char *text;
    size_t length, capacity;
} Read;

/* Zero it to start. */
typedef struct {
    Read ring[MAX_READS];
    uint64_t total;
    uint64_t transfer; /* that of the newest */
    bool last_refused; /* the host's latest attempt to read got nothing */
} Reads;

Observer reads_observer(Reads *reads);
void reads_free(Reads *reads);

size_t reads_count(const Reads *reads);
/* The oldest is at 0. */
const char *reads_at(const Reads *reads, size_t index);
/* Empty if there is none, or the chip did not answer. */
const char *reads_last(const Reads *reads);
