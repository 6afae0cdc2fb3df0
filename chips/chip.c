/* A chip's life: its clock and scan, and its end of the bus. */

#include "chips/engine.h"

#include <math.h>
#include <string.h>

void chip_init(Chip *chip, const ChipConfig *config, int index, uint64_t seed)
{
    *chip = (Chip){
        .model = config->model,
        .package = config->package ? config->package : &config->model->packages[0],
        .index = index,
        .oscillator = config->oscillator > 0 ? config->oscillator : 1,
        .test2_high = config->test2_high,
        .random = seed ^ (uint64_t)index << 56,
        .power = {.at_zero_since = TIME_LONG_AGO},
        .scan_due = TIME_NEVER,
        .log = {.first_write = TIME_NEVER, .frozen_since = TIME_NEVER, .mirrored_code = -1},
    };
    memset(chip->wired, UINT8_MAX, sizeof chip->wired);
    ram_scramble(chip);
    chip->model->reset(chip);
    chip->mode = chip->model->mode(chip);
}

/* ---- The scan ---- */

SegMask chip_segs(const Chip *chip, unsigned duty)
{
    const ChipPackage *package = chip->package;
    unsigned first = duty == chip->model->max_coms ? chip->model->shared_coms : 0;
    first = first > package->first_seg ? first : package->first_seg;
    return (SEG_BIT(package->seg_count) - SEG_BIT(first)) & ~chip->mode.lost_segs;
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

static void schedule_scan(Chip *chip)
{
    chip->scan_due =
        chip->mode.enabled ? clock_time_of(&chip->clock, chip->scan.slot_end) : TIME_NEVER;
}

static void restart_scan(Chip *chip, SimTime now)
{
    scan_restart(&chip->scan, &chip->mode.scan, clock_ticks(&chip->clock, now));
    latch_slot(chip);
}

void chip_catch_up(Chip *chip, SimTime time)
{
    if (time >= chip->scan_due) {
        scan_advance(&chip->scan, &chip->mode.scan, clock_ticks(&chip->clock, time));
        latch_slot(chip);
        schedule_scan(chip);
    }
}

static Frequency tick_rate(const Chip *chip, ClockSource source)
{
    const ChipModel *model = chip->model;
    switch (source) {
    case CLOCK_INTERNAL:
        return llround((double)model->oscillator * chip->oscillator) * model->ticks_per_cycle;
    case CLOCK_EXTERNAL:
        return chip->oscin * model->ticks_per_cycle;
    default:
        return 0;
    }
}

void chip_refresh(Chip *chip, Sim *sim)
{
    ChipMode old = chip->mode;
    Frequency old_rate = chip->clock.rate;
    ChipMode mode = chip->model->mode(chip);
    if (!chip->power.on) {
        mode.enabled = false;
        mode.clock = CLOCK_STOPPED;
    }
    Frequency rate = tick_rate(chip, mode.clock);

    chip_catch_up(chip, sim->now);
    checks_before_change(chip, sim, mode.enabled && rate == 0);
    chip->mode = mode;
    clock_set_rate(&chip->clock, sim->now, rate);
    bool enters_test = mode.clock == CLOCK_FROM_SCL && old.clock != CLOCK_FROM_SCL;
    if (mode.enabled && (!old.enabled || enters_test)) {
        /* ASSUMED: a display that is turned on starts at COM0. */
        restart_scan(chip, sim->now);
    }
    schedule_scan(chip);
    checks_after_change(chip, sim, &old, old_rate);
}

void chip_set_oscin(Chip *chip, Sim *sim, Frequency oscin)
{
    chip->oscin = oscin;
    chip_refresh(chip, sim);
}

void chip_tick_from_scl(Chip *chip, Sim *sim)
{
    checks_before_change(chip, sim, false);
    chip->log.frozen_since = chip->mode.enabled ? sim->now : TIME_NEVER;
    chip->clock = (Clock){.since = sim->now, .ticks = chip->clock.ticks + 1};
    schedule_scan(chip);
    chip_catch_up(chip, sim->now);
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
    restart_scan(copy, now);
    schedule_scan(copy);
    return clock_time_of(&copy->clock, 2 * copy->mode.scan.frame_ticks);
}

/* ---- The bus ---- */

static Answer on_start(void *chips, int index, Sim *sim, Access access, SimTime started)
{
    Chip *chip = (Chip *)chips + index;
    if (!power_ready(chip, sim, started)) {
        EXPLAIN(sim, "%s, which is not out of reset", chip->model->title);
        return ANSWER_NOT_READY;
    }
    if (access == ACCESS_READ && !chip->model->readable) {
        finding_describe(chip_raise(chip, sim, RULE_BUS_WRITE_ONLY),
                         "The host tried to read the %s, which does not acknowledge that",
                         chip->model->title);
        EXPLAIN(sim, "%s, which cannot be read", chip->model->title);
        return ANSWER_WRITE_ONLY;
    }
    if (chip->model->protocol == PROTOCOL_I2C) {
        EXPLAIN(sim, "%s%s", sim->meaning[0] ? " and " : "", chip->model->title);
    }
    chip->transfer = (ChipTransfer){.access = access};
    return ANSWER_YES;
}

static void on_write(void *chips, int index, Sim *sim, uint8_t value)
{
    Chip *chip = (Chip *)chips + index;
    uint8_t before[MAX_REGISTERS];
    memcpy(before, chip->registers, sizeof before);
    chip->model->write(chip, sim, value);
    chip->transfer.words++;
    if (memcmp(before, chip->registers, sizeof before) != 0) {
        chip_refresh(chip, sim);
    }
}

static bool on_write_half(void *chips, int index, Sim *sim, uint8_t nibble)
{
    Chip *chip = (Chip *)chips + index;
    return chip->model->write_half && chip->model->write_half(chip, sim, nibble);
}

static Cell on_read(void *chips, int index, Sim *sim)
{
    return ram_fetch((Chip *)chips + index, sim);
}

static void on_read_next(void *chips, int index)
{
    ram_advance((Chip *)chips + index);
}

static void on_stop(void *chips, int index, Sim *sim)
{
    Chip *chip = (Chip *)chips + index;
    if (chip->model->stop) {
        chip->model->stop(chip, sim);
    }
}

const TargetOps CHIP_TARGET_OPS = {on_start, on_write,     on_write_half,
                                   on_read,  on_read_next, on_stop};
