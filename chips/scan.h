#pragma once

/* The COM/SEG scan that all chips share. Its position is a function of the chip's tick count. */

#include "sim/outputs.h"

#include <stdbool.h>

enum { MAX_BIAS = 5 };

typedef enum { POLARITY_P, POLARITY_N } Polarity;

/* Levels in steps of Vop/bias above the low rail, in polarity P. N is their mirror image. */
typedef struct {
    unsigned bias;
    unsigned com_selected, com_idle, seg_on, seg_off;
} BiasLevels;

extern const BiasLevels BIAS_STATIC, BIAS_HALF, BIAS_HALF_IDLE_SEGS, BIAS_THIRD, BIAS_QUARTER,
    BIAS_FIFTH;

typedef struct {
    const BiasLevels *levels;
    unsigned duty;
    int64_t frame_ticks; /* a multiple of twice the duty */
    bool frame_inversion;
    Polarity first;
    bool repeats_coms;  /* a spare COM follows one in use, rather than idling */
    unsigned first_row; /* of the RAM, for COM0; not 0 in a second bank */
    unsigned blink_row; /* the same in the other half of a blink, which is dark if they are equal */
} ScanMode;

typedef struct {
    ScanMode mode;       /* that of the frame under way */
    int64_t frame_start; /* in ticks, as is `slot_end` */
    bool odd_frame;
    unsigned com;
    int64_t slot_end;
    SegMask latch; /* the SEGs that are on in this slot */
} Scan;

/* Both leave it to the caller to fill `latch` for the new slot. `mode` takes over when a frame
 * starts. scan_advance() is for a tick at or after `slot_end`. */
void scan_restart(Scan *scan, const ScanMode *mode, int64_t tick);
void scan_advance(Scan *scan, const ScanMode *mode, int64_t tick);

int64_t scan_slot_start(const Scan *scan);

/* Sets the voltages at `tick`, inside the present slot. Returns the tick of the next step. */
int64_t scan_outputs(const Scan *scan, int64_t tick, double low_rail, double vop, Outputs *outputs);
