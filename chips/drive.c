/* From RAM to the scan: which pins are SEGs, and what each slot latches. */

#include "chips/engine.h"

#include "sim/bits.h"

#include <math.h>

SegMask chip_segs(const Chip *chip, unsigned duty)
{
    SegMask taken = SEG_BIT(chip_first_seg(chip->model, chip->package, duty)) - 1;
    return chip_package_segs(chip->package) & ~taken & ~chip->mode.lost_segs;
}

SegMask ram_row(const Chip *chip, const uint8_t *cells, unsigned duty, unsigned row)
{
    SegMask set = 0;
    for (SegMask segs = chip_segs(chip, duty); segs; segs &= segs - 1) {
        RamBit place = chip->model->locate(duty, row, seg_lowest(segs));
        set |= bit_at(cells[place.address], place.bit) ? segs & -segs : 0;
    }
    return set;
}

Frequency chip_tick_rate(const Chip *chip, const ChipMode *mode, ClockSource source)
{
    const ChipModel *model = chip->model;
    Frequency nominal = mode->oscillator ? mode->oscillator : model->oscillator;
    switch (source) {
    case CLOCK_INTERNAL:
        return llround((double)nominal * chip->oscillator) * model->ticks_per_cycle;
    case CLOCK_EXTERNAL:
        return chip->oscin * model->ticks_per_cycle /
               (mode->oscin_divider ? mode->oscin_divider : 1);
    default:
        return 0;
    }
}

/* ASSUMED: with no clock the scan freezes, its outputs still on. */
bool chip_is_scanning(const Chip *chip)
{
    return chip->mode.enabled && (chip->clock.rate != 0 || chip->mode.clock == CLOCK_FROM_SCL);
}

/* ASSUMED: data is latched as a COM's slot begins, and the dark half of a blink scans on with
 * all-off data. The blink divider runs freely from the clock. */
static void latch_slot(Chip *chip)
{
    Scan *scan = &chip->scan;
    int64_t half_blink = chip->mode.blink_ticks / 2;
    bool blinked = half_blink != 0 && scan_slot_start(scan) / half_blink % 2 == 1;
    unsigned first_row = blinked ? scan->mode.blink_row : scan->mode.first_row;
    if ((blinked && first_row == scan->mode.first_row) || chip->mode.show == SHOW_ALL_OFF) {
        scan->latch = 0;
    } else if (chip->mode.show == SHOW_ALL_ON) {
        scan->latch = chip_segs(chip, scan->mode.duty);
    } else {
        scan->latch = ram_row(chip, chip->ram, scan->mode.duty, first_row + scan->com);
    }
}

void chip_schedule_scan(Chip *chip)
{
    chip->scan_due =
        chip->mode.enabled ? clock_time_of(&chip->clock, chip->scan.slot_end) : TIME_NEVER;
}

void chip_restart_scan(Chip *chip, SimTime now)
{
    scan_restart(&chip->scan, &chip->mode.scan, clock_ticks(&chip->clock, now));
    latch_slot(chip);
}

void chip_catch_up(Chip *chip, SimTime time)
{
    if (time >= chip->scan_due) {
        scan_advance(&chip->scan, &chip->mode.scan, clock_ticks(&chip->clock, time));
        latch_slot(chip);
        chip_schedule_scan(chip);
    }
}

SimTime chip_steady_copy(const Chip *chip, SimTime now, Chip *copy)
{
    *copy = *chip;
    if (!chip->mode.enabled || chip->clock.rate == 0) {
        return now + TIME_S;
    }
    /* The levels do not depend on the rate, and a round one keeps the steps equally long. */
    const Frequency round_rate = FREQUENCY_MHZ;
    copy->mode.blink_ticks = 0;
    copy->clock = (Clock){.rate = round_rate, .since = now};
    chip_restart_scan(copy, now);
    chip_schedule_scan(copy);
    return clock_time_of(&copy->clock, 2 * copy->mode.scan.frame_ticks);
}
