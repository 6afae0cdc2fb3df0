#pragma once

/* One `digital-N.bin` of a Logic 2 capture: chunks of run lengths. The layout is undocumented, so
 * everything known about it is checked. */

#include "io/zip/archive.h"

typedef struct {
    const char *file; /* for messages */
    const char *name;
    Member *member;
    bool indexed; /* as in binary version 1 */
    double hertz;
    int64_t first_kept, last_kept; /* the samples that a trimmed capture keeps */
    uint64_t chunk_count, chunks_read;

    uint8_t *runs; /* of the present chunk */
    size_t runs_size, runs_used, runs_capacity;
    int64_t chunk_end;

    bool level;        /* of the present run */
    int64_t run_start; /* in samples */
    int64_t run_end;
    bool ended; /* there is no run after `run_end` */
} SaleaeChannel;

/* `channel` starts zeroed, and is left at its first run. Close it even if this fails. */
bool saleae_channel_open(SaleaeChannel *channel, Archive *archive, size_t index, const char *file,
                         Error *error);
void saleae_channel_close(SaleaeChannel *channel);

/* Two runs in a row may have the same level. */
bool saleae_channel_next_run(SaleaeChannel *channel, Error *error);

/* Refuses the capture, with advice on what to export instead. */
bool saleae_surprise(const char *file, const char *part, const char *surprise, Error *error);
