#include "chips/scan.h"

const BiasLevels BIAS_STATIC = {.bias = 1, .com_selected = 1, .seg_off = 1};
const BiasLevels BIAS_HALF = {.bias = 2, .com_selected = 2, .com_idle = 1, .seg_off = 2};
const BiasLevels BIAS_HALF_IDLE_SEGS = {.bias = 2, .com_selected = 2, .com_idle = 1, .seg_off = 1};
const BiasLevels BIAS_THIRD = {.bias = 3, .com_selected = 3, .com_idle = 1, .seg_off = 2};
/* ASSUMED: the usual levels for 1/4 and 1/5 bias; the datasheets' figures were not available. */
const BiasLevels BIAS_QUARTER = {.bias = 4, .com_selected = 4, .com_idle = 1, .seg_off = 2};
const BiasLevels BIAS_FIFTH = {.bias = 5, .com_selected = 5, .com_idle = 1, .seg_off = 2};

static int64_t slot_ticks(const Scan *scan)
{
    return scan->mode.frame_ticks / scan->mode.duty;
}

static void enter_slot(Scan *scan, int64_t tick)
{
    scan->com = (unsigned)((tick - scan->frame_start) / slot_ticks(scan));
    scan->slot_end = scan->frame_start + (scan->com + 1) * slot_ticks(scan);
}

void scan_restart(Scan *scan, const ScanMode *mode, int64_t tick)
{
    *scan = (Scan){.mode = *mode, .frame_start = tick};
    enter_slot(scan, tick);
}

/* ASSUMED: a new duty, bias or rate takes over as a frame begins. */
void scan_advance(Scan *scan, const ScanMode *mode, int64_t tick)
{
    int64_t frame_end = scan->frame_start + scan->mode.frame_ticks;
    if (tick >= frame_end) {
        int64_t whole_frames = (tick - frame_end) / mode->frame_ticks;
        scan->mode = *mode;
        scan->frame_start = frame_end + whole_frames * mode->frame_ticks;
        scan->odd_frame ^= whole_frames % 2 == 0;
    }
    enter_slot(scan, tick);
}

int64_t scan_slot_start(const Scan *scan)
{
    return scan->slot_end - slot_ticks(scan);
}

int64_t scan_outputs(const Scan *scan, int64_t tick, double low_rail, double vop, Outputs *outputs)
{
    const BiasLevels *levels = scan->mode.levels;
    int64_t half_way = scan->slot_end - slot_ticks(scan) / 2;
    bool first_half = !scan->mode.frame_inversion && tick < half_way;
    bool inverted = scan->mode.frame_inversion ? scan->odd_frame : !first_half;
    bool negative = inverted != (scan->mode.first == POLARITY_N);

    double rungs[MAX_BIAS + 1];
    for (unsigned rung = 0; rung <= levels->bias; rung++) {
        rungs[negative ? levels->bias - rung : rung] = low_rail + vop * rung / levels->bias;
    }
    for (unsigned com = 0; com < MAX_COMS; com++) {
        outputs->com[com] = rungs[com == scan->com ? levels->com_selected : levels->com_idle];
    }
    for (unsigned com = scan->mode.duty; com < MAX_COMS && scan->mode.repeats_coms; com++) {
        outputs->com[com] = outputs->com[com < 2 ? 0 : com - 2];
    }
    for (unsigned seg = 0; seg < MAX_SEGS; seg++) {
        outputs->seg[seg] = rungs[levels->seg_off];
    }
    for (SegMask on = scan->latch; on; on &= on - 1) {
        outputs->seg[seg_lowest(on)] = rungs[levels->seg_on];
    }
    return first_half ? half_way : scan->slot_end;
}
