/* A chip's life: its supplies and clock, and its end of the bus. */

#include "chips/engine.h"

#include <stdio.h>
#include <string.h>

bool chip_config_problem(const ChipConfig *config, Millivolts vdd, char *problem, size_t size)
{
    const ChipModel *model = config->model;
    double ratio = config->oscillator;
    double slowest = chip_slowest(model, vdd);
    if (config->test2_high && !model->has_test2) {
        snprintf(problem, size, "the %s has no TEST2 pin", model->title);
    } else if ((config->sa0 || config->subaddress) && !model->cascades) {
        snprintf(problem, size, "the %s has no %s", model->title,
                 config->sa0 ? "SA0 pin" : "subaddress pins");
    } else if (config->subaddress > MAX_SUBADDRESS) {
        snprintf(problem, size, "a subaddress is 0 to %d, not %u", MAX_SUBADDRESS,
                 config->subaddress);
    } else if (ratio != 0 && !(ratio >= slowest && ratio <= model->fastest)) {
        snprintf(problem, size,
                 "the %s's oscillator runs at %g to %g times its nominal rate%s, not %g",
                 model->title, slowest, model->fastest,
                 slowest != model->slowest ? " at this VDD" : "", ratio);
    } else {
        return false;
    }
    return true;
}

void chip_init(Chip *chip, const ChipConfig *config, int index, uint64_t seed)
{
    *chip = (Chip){
        .model = config->model,
        .package = config->package ? config->package : &config->model->packages[0],
        .index = index,
        .oscillator = config->oscillator > 0 ? config->oscillator : 1,
        .test2_high = config->test2_high,
        .address = config->model->address | config->sa0,
        .subaddress = config->model->cascades ? (int)config->subaddress : -1,
        .cascade = (uint8_t)(1U << config->subaddress),
        .random = seed ^ (uint64_t)index << 56,
        .power = {.at_zero_since = TIME_LONG_AGO},
        .scan_due = TIME_NEVER,
        .log = {.first_write = TIME_NEVER,
                .frozen_since = TIME_NEVER,
                .doubted_since = TIME_NEVER,
                .mirrored_code = -1},
    };
    chip->has_tone = chip->package->has_tone;
    memset(chip->wired, UINT8_MAX, sizeof chip->wired);
    ram_scramble(chip);
    chip->model->reset(chip);
    chip->mode = chip->model->mode(chip);
}

void chip_join(Chip *chips, size_t count)
{
    for (Chip *chip = chips; chip < chips + count; chip++) {
        for (const Chip *other = chips; other < chips + count; other++) {
            if (chip->subaddress >= 0 && other->subaddress >= 0 &&
                other->address == chip->address) {
                chip->cascade |= (uint8_t)(1U << other->subaddress);
                chip->follows |= other < chip;
            }
        }
    }
}

/* After the registers, supplies or clock have changed. */
static void refresh(Chip *chip, Sim *sim)
{
    ChipMode old = chip->mode;
    Frequency old_rate = chip->clock.rate;
    ChipMode mode = chip->model->mode(chip);
    if (!chip->power.on) {
        mode.enabled = false;
        mode.clock = CLOCK_STOPPED;
    }
    Frequency rate = chip_tick_rate(chip, &mode, mode.clock);

    chip_catch_up(chip, sim->now);
    checks_before_change(chip, sim, mode.enabled && rate == 0);
    if (!mode.enabled) {
        checks_before_off(chip, sim);
    }
    chip->mode = mode;
    clock_set_rate(&chip->clock, sim->now, rate);
    bool enters_test = mode.clock == CLOCK_FROM_SCL && old.clock != CLOCK_FROM_SCL;
    if (mode.enabled && (!old.enabled || enters_test)) {
        /* ASSUMED: a display that is turned on starts at COM0. */
        chip_restart_scan(chip, sim->now);
    }
    chip_schedule_scan(chip);
    checks_after_change(chip, sim, &old, old_rate);
}

void chip_set_supplies(Chip *chip, Sim *sim, Supplies supplies)
{
    power_take_supplies(chip, sim, supplies);
    refresh(chip, sim);
}

void chip_set_oscin(Chip *chip, Sim *sim, Frequency oscin)
{
    chip->had_oscin |= chip->oscin != 0;
    chip->oscin = oscin;
    refresh(chip, sim);
}

void chip_tick_from_scl(Chip *chip, Sim *sim)
{
    checks_before_change(chip, sim, false);
    chip->log.frozen_since = chip->mode.enabled ? sim->now : TIME_NEVER;
    chip->clock = (Clock){.since = sim->now, .ticks = chip->clock.ticks + 1};
    chip_schedule_scan(chip);
    chip_catch_up(chip, sim->now);
}

/* ---- The bus ---- */

static Answer on_start(void *chips, int index, Sim *sim, Access access, SimTime started)
{
    Chip *chip = (Chip *)chips + index;
    bool is_i2c = chip->model->protocol == PROTOCOL_I2C;
    if (!power_ready(chip, sim, started)) {
        EXPLAIN(sim, "%s, which is not out of reset", chip->model->title);
        return ANSWER_NOT_READY;
    }
    if (access == ACCESS_READ && !chip->model->readable) {
        finding_describe(chip_raise(chip, sim, RULE_BUS_WRITE_ONLY),
                         "The host tried to read the %s, which %s", chip->model->title,
                         is_i2c ? "does not acknowledge that" : "has no /RD pin");
        EXPLAIN(sim, "%s, which cannot be read", chip->model->title);
        return ANSWER_WRITE_ONLY;
    }
    if (is_i2c && !chip->follows) {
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
        refresh(chip, sim);
    }
}

static bool on_acknowledges(void *chips, int index)
{
    return !((Chip *)chips)[index].transfer.refused;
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

const TargetOps CHIP_TARGET_OPS = {.start = on_start,
                                   .write = on_write,
                                   .acknowledges = on_acknowledges,
                                   .write_half = on_write_half,
                                   .read = on_read,
                                   .read_next = on_read_next,
                                   .stop = on_stop};
