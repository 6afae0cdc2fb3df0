/* The rules about what the glass is given: garbage, DC, flicker, or nothing at all. */

#include "chips/engine.h"

#include "sim/bits.h"

#include <math.h>
#include <stdio.h>

#define DC_LIMIT_VOLTS 0.05
#define FLICKER_BELOW_HZ 30
/* ASSUMED: a scan that pauses for less than the slowest good frame has not stopped. */
#define LONGEST_PAUSE (TIME_S / FLICKER_BELOW_HZ)

typedef struct {
    unsigned pixels;
    unsigned first_address;
    unsigned last_address;
} Garbage;

static Garbage garbage_shown(const Chip *chip)
{
    Garbage garbage = {.first_address = MAX_RAM_CELLS};
    unsigned duty = chip->mode.scan.duty;
    bool shows_ram = chip->mode.enabled && chip->mode.show == SHOW_RAM;
    for (unsigned com = 0; com < duty && shows_ram; com++) {
        SegMask row = ram_row(chip, chip->undefined, duty, com) & chip->wired[com];
        for (; row; row &= row - 1) {
            unsigned address =
                chip->model->locate(duty, com, (unsigned)__builtin_ctzll(row)).address;
            garbage.pixels++;
            garbage.first_address =
                address < garbage.first_address ? address : garbage.first_address;
            garbage.last_address = address > garbage.last_address ? address : garbage.last_address;
        }
    }
    return garbage;
}

static void describe_garbage(Finding *finding, const Chip *chip, Garbage garbage, const char *when)
{
    char last[16] = "";
    if (garbage.last_address != garbage.first_address) {
        snprintf(last, sizeof last, " to %02XH", garbage.last_address);
    }
    finding_describe(finding, "%s %u %s%s whose RAM was never written (%02XH%s)", when,
                     garbage.pixels, chip->has_panel ? "segment" : "pixel",
                     garbage.pixels == 1 ? "" : "s", garbage.first_address, last);
}

static double worst_dc(const Chip *chip, SimTime now)
{
    Outputs outputs;
    chip_outputs(chip, now, &outputs);
    double worst = 0;
    for (unsigned com = 0; com < outputs.com_count; com++) {
        for (unsigned seg = 0; seg < MAX_SEGS; seg++) {
            if (outputs.segs & chip->wired[com] & SEG_BIT(seg)) {
                worst = fmax(worst, fabs(outputs.com[com] - outputs.seg[seg]));
            }
        }
    }
    return worst;
}

static void report_dc(const Chip *chip, Sim *sim)
{
    double dc = worst_dc(chip, sim->now);
    if (dc <= DC_LIMIT_VOLTS) {
        return;
    }
    bool external = chip->mode.clock == CLOCK_EXTERNAL;
    Finding *finding =
        findings_raise(&sim->findings, RULE_GLASS_DC, chip->index, chip->log.frozen_since, 0);
    if (!finding) {
        finding = findings_if_worse(&sim->findings, RULE_GLASS_DC, chip->index, dc, DC_LIMIT_VOLTS);
    }
    finding_measure(finding, dc, DC_LIMIT_VOLTS, "V");
    finding_describe(finding,
                     "%s, so the scan stood still with %.2f V DC across a segment; glass "
                     "tolerates %g V",
                     external ? "The external clock is selected and not running"
                              : "In test mode only SCL clocks the chip",
                     dc, DC_LIMIT_VOLTS);
    finding_advise(finding, "%s",
                   external ? "Select the internal oscillator, or turn the display off before the "
                              "clock stops. If the board does supply a clock, give it with --oscin."
                            : "Clear the TEST bit in the control byte.");
}

void checks_before_change(const Chip *chip, Sim *sim, bool stays_frozen)
{
    SimTime since = chip->log.frozen_since;
    if (since != TIME_NEVER && !stays_frozen && sim->now - since > LONGEST_PAUSE) {
        report_dc(chip, sim);
    }
}

static bool flickers(const ChipMode *mode, Frequency rate)
{
    return mode->enabled && rate != 0 &&
           rate < FLICKER_BELOW_HZ * FREQUENCY_HZ * mode->scan.frame_ticks;
}

static void report_flicker(const Chip *chip, Sim *sim, bool begins)
{
    double frame_hz = chip_status(chip).frame_hz;
    Finding *finding = begins ? chip_raise(chip, sim, RULE_GLASS_FLICKER) : NULL;
    if (!finding) {
        finding = findings_if_worse(&sim->findings, RULE_GLASS_FLICKER, chip->index, frame_hz,
                                    FLICKER_BELOW_HZ);
    }
    finding_measure(finding, frame_hz, FLICKER_BELOW_HZ, "Hz");
    finding_describe(finding, "The frame rate is %.3g Hz; under %d Hz the display flickers",
                     frame_hz, FLICKER_BELOW_HZ);
}

void checks_after_change(Chip *chip, Sim *sim, const ChipMode *old, Frequency old_rate)
{
    ChipLog *log = &chip->log;
    bool frozen = chip->mode.enabled && chip->clock.rate == 0;
    log->frozen_since = frozen ? time_min(log->frozen_since, sim->now) : TIME_NEVER;
    log->ever_enabled |= chip->mode.enabled;

    Garbage garbage = garbage_shown(chip);
    if (garbage.pixels > 0 && !log->showing_undefined) {
        describe_garbage(chip_raise(chip, sim, RULE_RAM_UNDEFINED), chip, garbage,
                         "The display came on with");
    }
    log->showing_undefined = garbage.pixels > 0;

    if (flickers(&chip->mode, chip->clock.rate)) {
        report_flicker(chip, sim, !flickers(old, old_rate));
    }
}

static bool any_ram_written(const Chip *chip)
{
    for (unsigned address = 0; address < chip->model->ram_cells; address++) {
        if (!chip->undefined[address]) {
            return true;
        }
    }
    return false;
}

static void conclude_garbage(const Chip *chip, Sim *sim)
{
    Garbage garbage = garbage_shown(chip);
    Finding *finding = findings_get(&sim->findings, RULE_RAM_UNDEFINED, chip->index);
    if (garbage.pixels == 0) {
        finding_advise(finding, "To avoid a flash of garbage, write the RAM before turning the "
                                "display on.");
        return;
    }
    describe_garbage(finding, chip, garbage, "The run ends showing");
    if (chip->has_panel || !any_ram_written(chip)) {
        finding_grade(finding, SEVERITY_WARNING);
    } else {
        finding_advise(finding, "That is harmless if the glass has no segment there; --panel tells "
                                "which it has. Otherwise clear all of the RAM at start-up.");
    }
}

static void conclude_never_on(const Chip *chip, Sim *sim)
{
    const ChipLog *log = &chip->log;
    bool written = log->first_write != TIME_NEVER;
    if (log->ever_enabled || (!written && log->mirrored_code < 0)) {
        return;
    }
    Finding *finding = findings_raise(&sim->findings, RULE_GLASS_NEVER_ON, chip->index,
                                      written ? log->first_write : sim->now,
                                      written ? log->first_write_transfer : 0);
    const char *missing = chip->model->missing_command(chip);
    finding_describe(finding, "%s display never ran%s: %s is missing",
                     written ? "RAM was written, but the" : "The",
                     chip->power.ran_before ? " after the supply came back" : "", missing);
    bool maybe_initialised = sim->source != SOURCE_LIVE && chip->power.on_since < 0;
    if (log->mirrored_code >= 0) {
        finding_advise(finding,
                       "The chip received %02X, which is %02X with its bits reversed. Send "
                       "commands %s first.",
                       (unsigned)log->mirrored_code, reverse_bits((unsigned)log->mirrored_code, 8),
                       chip->model->protocol == PROTOCOL_TWO_WIRE ? "LSB" : "MSB");
    } else if (chip->power.ran_before) {
        finding_advise(finding, "The chip forgets everything with its supply. Send the whole "
                                "initialisation again.");
    } else {
        finding_advise(finding, "Send %s.%s", missing,
                       maybe_initialised ? " If the capture starts after the firmware's "
                                           "initialisation, put that in a trace and add --prelude."
                                         : "");
    }
}

void chip_conclude(const Chip *chip, Sim *sim)
{
    power_conclude(chip, sim);
    if (chip->log.frozen_since != TIME_NEVER) {
        report_dc(chip, sim);
    }
    conclude_garbage(chip, sim);
    conclude_never_on(chip, sim);
}
