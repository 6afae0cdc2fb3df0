/* What can be seen of a chip from outside. Nothing here changes it. */

#include "chips/engine.h"

#include "sim/bits.h"

#include <math.h>

/* The rate that the settings select, whether or not the oscillator is running. */
static double ticks_a_second(const Chip *chip)
{
    ClockSource source = chip->mode.clock == CLOCK_EXTERNAL ? CLOCK_EXTERNAL : CLOCK_INTERNAL;
    return (double)chip_tick_rate(chip, &chip->mode, source) / FREQUENCY_HZ;
}

static bool is_sounding(const Chip *chip)
{
    return chip->has_tone && chip->mode.tone_ticks != 0 && chip->clock.rate != 0;
}

/* ASSUMED: linear in VDD. */
static void add_current(const Chip *chip, ChipStatus *status)
{
    const ChipMode *mode = &chip->mode;
    const PowerSpec *spec = &chip->model->power;
    Current current = mode->enabled                  ? spec->running
                      : mode->clock != CLOCK_STOPPED ? spec->oscillating
                                                     : spec->standby;
    double above_3v = volts(chip->power.supplies.vdd) - 3;
    status->current_ua = fmax(current.at_3v + (current.at_5v - current.at_3v) * above_3v / 2, 0);
    status->current_ua *= mode->load > 0 ? mode->load : 1;
    status->current_is_maximum = current.basis == CURRENT_MAXIMUM;
    status->current_is_assumed = current.basis == CURRENT_ASSUMED;
}

ChipStatus chip_status(const Chip *chip)
{
    const ChipMode *mode = &chip->mode;
    ChipStatus status = {
        .powered = chip->power.on,
        .display = chip_is_scanning(chip),
        .duty = mode->scan.duty,
        .bias = mode->scan.levels->bias,
        .frame_inversion = mode->scan.frame_inversion,
        .frame_hz = ticks_a_second(chip) / (double)mode->scan.frame_ticks,
        .blink_hz = mode->blink_ticks ? ticks_a_second(chip) / (double)mode->blink_ticks : 0,
        .tone_hz = is_sounding(chip) ? ticks_a_second(chip) / (double)mode->tone_ticks : 0,
        .vop = mode->vop,
        .low_rail = mode->low_rail,
    };
    if (chip->power.on) {
        add_current(chip, &status);
    }
    return status;
}

bool chip_locate(const Chip *chip, unsigned com, unsigned seg, RamBit *place)
{
    unsigned duty = chip->mode.scan.duty;
    if (com >= duty || com >= chip_package_coms(chip->model, chip->package) || seg >= MAX_SEGS ||
        !(chip_segs(chip, duty) & SEG_BIT(seg))) {
        return false;
    }
    *place = chip->model->locate(duty, chip->mode.scan.first_row + com, seg);
    return true;
}

Pixel chip_pixel(const Chip *chip, unsigned com, unsigned seg)
{
    RamBit place;
    if (!chip_locate(chip, com, seg, &place)) {
        return PIXEL_ABSENT;
    }
    if (!chip_is_scanning(chip) || chip->mode.show == SHOW_ALL_OFF) {
        return PIXEL_OFF;
    }
    if (chip->mode.show == SHOW_ALL_ON) {
        return PIXEL_ON;
    }
    if (bit_at(chip->undefined[place.address], place.bit)) {
        return PIXEL_UNDEFINED;
    }
    return bit_at(chip->ram[place.address], place.bit) ? PIXEL_ON : PIXEL_OFF;
}

static char *put_cell(char *text, unsigned cell_bits, Cell cell)
{
    for (unsigned nibble = 0xFU << (cell_bits - 4); nibble; nibble >>= 4) {
        *text++ =
            (char)(cell.undefined & nibble ? '?' : "0123456789ABCDEF"[field(cell.value, nibble)]);
    }
    return text;
}

ChipText chip_cell_text(unsigned cell_bits, Cell cell)
{
    ChipText result;
    *put_cell(result.text, cell_bits, cell) = '\0';
    return result;
}

ChipText chip_ram_text(const Chip *chip)
{
    ChipText result;
    char *end = result.text;
    for (unsigned address = 0; address < chip->model->ram_cells; address++) {
        if (address > 0) {
            *end++ = ' ';
        }
        end = put_cell(end, chip->model->cell_bits,
                       (Cell){chip->ram[address], chip->undefined[address]});
    }
    *end = '\0';
    return result;
}

ChipText chip_pixel_row(const Chip *chip, unsigned com)
{
    ChipText result = {""};
    for (unsigned seg = 0; seg < chip->package->seg_count; seg++) {
        result.text[seg] = (char)chip_pixel(chip, com, seg);
    }
    return result;
}

size_t chip_settings(const Chip *chip, Setting settings[MAX_SETTINGS])
{
    return chip->model->settings(chip, settings);
}

size_t chip_drive_options(const Chip *chip, DriveOption options[MAX_DRIVE_OPTIONS])
{
    return chip->model->drive_options(chip, options);
}

static void rest_outputs(double level, Outputs *outputs)
{
    for (unsigned com = 0; com < MAX_COMS; com++) {
        outputs->com[com] = level;
    }
    for (unsigned seg = 0; seg < MAX_SEGS; seg++) {
        outputs->seg[seg] = level;
    }
    outputs->until = TIME_NEVER;
}

/* A shared pin has one voltage, under both of its names. */
static void join_shared_pins(const Chip *chip, Outputs *outputs)
{
    const ChipModel *model = chip->model;
    for (unsigned seg = 0; seg < model->shared_coms; seg++) {
        unsigned com = model->max_coms - model->shared_coms + seg;
        if (com < outputs->com_count) {
            outputs->seg[seg] = outputs->com[com];
        } else {
            outputs->com[com] = outputs->seg[seg];
        }
    }
    for (SegMask lost = chip->mode.lost_segs; lost; lost &= lost - 1) {
        outputs->seg[seg_lowest(lost)] = chip->mode.low_rail + chip->mode.vop;
    }
}

void chip_outputs(const Chip *chip, SimTime time, Outputs *outputs)
{
    const ChipMode *mode = &chip->mode;
    if (!mode->enabled) {
        /* ASSUMED for most parts: idle pins rest at the top rail. */
        rest_outputs(chip->power.on ? mode->low_rail + mode->vop : 0, outputs);
        outputs->com_count = mode->scan.duty;
        outputs->segs = chip_segs(chip, mode->scan.duty);
        return;
    }
    Chip later;
    if (time >= chip->scan_due) {
        later = *chip;
        chip_catch_up(&later, time);
        chip = &later;
    }
    int64_t next_step = scan_outputs(&chip->scan, clock_ticks(&chip->clock, time), mode->low_rail,
                                     mode->vop, outputs);
    outputs->until = clock_time_of(&chip->clock, next_step);
    outputs->com_count = chip->scan.mode.duty;
    outputs->segs = chip_segs(chip, chip->scan.mode.duty);
    join_shared_pins(chip, outputs);
}

bool chip_irq(const Chip *chip, SimTime time, SimTime *until)
{
    int64_t next_change = INT64_MAX;
    bool active = false;
    if (chip->irq_source == IRQ_TIME_BASE) {
        active = time_base_output(&chip->time_base, clock_ticks(&chip->clock, time), &next_change);
    } else if (chip->irq_source == IRQ_WATCHDOG) {
        active =
            time_base_timed_out(&chip->time_base, clock_ticks(&chip->clock, time), &next_change);
    }
    if (until) {
        *until = next_change == INT64_MAX ? TIME_NEVER : clock_time_of(&chip->clock, next_change);
    }
    return !active;
}

/* ASSUMED: a square wave, taken straight from the clock's divider. */
unsigned chip_tone(const Chip *chip, SimTime time, SimTime *until)
{
    bool sounding = is_sounding(chip);
    int64_t half_period = chip->mode.tone_ticks / 2;
    int64_t halves = sounding ? clock_ticks(&chip->clock, time) / half_period : 0;
    if (until) {
        *until = sounding ? clock_time_of(&chip->clock, (halves + 1) * half_period) : TIME_NEVER;
    }
    return !sounding ? 0 : halves % 2 == 0 ? TONE_BZ : TONE_NOT_BZ;
}
