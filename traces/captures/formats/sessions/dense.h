#pragma once

/* Finds the changes in raw samples of any width, passing over unchanged ones 64 bytes at a time. */

#include "io/limits.h"
#include "traces/captures/recording/rate.h"
#include "traces/captures/recording/recording.h"

enum { DENSE_BLOCK = 128 << 10, DENSE_STRIDE = 64 };

/* One byte of the sample. */
typedef struct {
    PinMask slots; /* that it gives */
    PinMask levels[UINT8_MAX + 1];
} Lane;

typedef struct {
    SampleRate rate;
    unsigned sample_size;
    Lane lanes[LIMIT_SAMPLE_BYTES];
    uint8_t heard[LIMIT_SAMPLE_BYTES + DENSE_STRIDE]; /* each lane's selected bits, repeated */
    PinMask levels;

    uint64_t offset; /* of the block among all the bytes */
    size_t scanned, size;
    /* The sample before the block, the block, and room for the last stride to overhang. */
    uint8_t bytes[LIMIT_SAMPLE_BYTES + DENSE_BLOCK + DENSE_STRIDE];
} Dense;

/* `dense` starts zeroed. A channel's `source` is its bit's number in the sample. */
void dense_start(Dense *dense, const Recording *recording, SampleRate rate, unsigned sample_size);

/* Where the next DENSE_BLOCK bytes go, once the last block has been scanned. The caller then sets
 * `size`, which may end inside a sample. */
uint8_t *dense_next_block(Dense *dense);
/* Scans until the recording is full, or else returns true at the end of the block. */
bool dense_scan(Dense *dense, Recording *recording);
