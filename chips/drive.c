/* From RAM to the scan: which pins are SEGs, and what each slot latches. */

#include "chips/engine.h"

#include "sim/bits.h"

SegMask chip_segs(const Chip *chip, unsigned duty)
{
    const ChipPackage *package = chip->package;
    unsigned first = duty == chip->model->max_coms ? chip->model->shared_coms : 0;
    first = first > package->first_seg ? first : package->first_seg;
    return (SEG_BIT(package->seg_count) - SEG_BIT(first)) & ~chip->mode.lost_segs;
}

SegMask ram_row(const Chip *chip, const uint8_t *cells, unsigned duty, unsigned com)
{
    SegMask row = 0;
    for (SegMask segs = chip_segs(chip, duty); segs; segs &= segs - 1) {
        unsigned seg = (unsigned)__builtin_ctzll(segs);
        RamBit place = chip->model->locate(duty, com, seg);
        row |= (SegMask)bit_at(cells[place.address], place.bit) << seg;
    }
    return row;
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
    bool blinked_off = half_blink != 0 && scan_slot_start(scan) / half_blink % 2 == 1;
    if (blinked_off || chip->mode.show == SHOW_ALL_OFF) {
        scan->latch = 0;
    } else if (chip->mode.show == SHOW_ALL_ON) {
        scan->latch = chip_segs(chip, scan->mode.duty);
    } else {
        scan->latch = ram_row(chip, chip->ram, scan->mode.duty, scan->com);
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
