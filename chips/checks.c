/* The rules about the mode that a chip is in, and what that gives the glass: garbage, DC, flicker,
 * or nothing at all. */

#include "chips/engine.h"

#include "sim/bits.h"
#include "sim/phrase.h"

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
    bool is_all; /* of what the steady picture shows */
} Garbage;

static void add_garbage(const Chip *chip, unsigned row, SegMask segs, Garbage *garbage)
{
    for (; segs; segs &= segs - 1) {
        unsigned address = chip->model->locate(chip->mode.scan.duty, row, seg_lowest(segs)).address;
        garbage->pixels++;
        garbage->first_address =
            address < garbage->first_address ? address : garbage->first_address;
        garbage->last_address = address > garbage->last_address ? address : garbage->last_address;
    }
}

static Garbage garbage_shown(const Chip *chip)
{
    Garbage garbage = {.first_address = MAX_RAM_CELLS, .is_all = true};
    const ScanMode *scan = &chip->mode.scan;
    unsigned coms = chip_package_coms(chip->model, chip->package);
    bool shows_ram = chip->mode.enabled && chip->mode.show == SHOW_RAM;
    for (unsigned com = 0; com < scan->duty && com < coms && shows_ram; com++) {
        SegMask shown = chip->wired[com] & chip_segs(chip, scan->duty);
        SegMask segs = ram_row(chip, chip->undefined, scan->duty, scan->first_row + com) & shown;
        garbage.is_all &= segs == shown;
        if (chip->mode.blink_ticks != 0 && scan->blink_row != scan->first_row) {
            SegMask other = ram_row(chip, chip->undefined, scan->duty, scan->blink_row + com);
            add_garbage(chip, scan->blink_row + com, other & shown & ~segs, &garbage);
        }
        add_garbage(chip, scan->first_row + com, segs, &garbage);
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
                     garbage.pixels, chip->has_panel ? "segment" : "pixel", plural(garbage.pixels),
                     garbage.first_address, last);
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

static const char *how_to_thaw(const Chip *chip)
{
    if (chip->mode.clock != CLOCK_EXTERNAL) {
        return "Clear the TEST bit in the control byte.";
    }
    if (!chip->model->has_oscin) {
        return "Select the internal oscillator: this part has no pin for a crystal or a clock.";
    }
    if (chip->model->cascades) {
        return "Turn the display off before the clock stops.";
    }
    return chip->mode.oscin_divider == 1
               ? "Select the internal oscillator (RC 256K, 18). If the board does have a crystal, "
                 "say so with --oscin 32768Hz."
               : "Select the internal oscillator, or turn the display off before the clock stops. "
                 "If the board does supply a clock, give it with --oscin.";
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
    finding_advise(finding, "%s", how_to_thaw(chip));
    if (external && !chip->model->has_oscin) {
        /* ASSUMED: a part with no pin for a crystal stops when it selects one. */
        finding_grade(finding, SEVERITY_WARNING);
    }
}

void checks_before_change(const Chip *chip, Sim *sim, bool stays_frozen)
{
    SimTime since = chip->log.frozen_since;
    if (since != TIME_NEVER && !stays_frozen && sim->now - since > LONGEST_PAUSE) {
        report_dc(chip, sim);
    }
}

static void report_doubt(const Chip *chip, Sim *sim)
{
    Finding *finding = findings_raise(&sim->findings, RULE_COMMAND_MISSING, chip->index,
                                      chip->log.doubted_since, 0);
    finding_describe(finding, "%s", chip->mode.doubt->message);
    finding_advise(finding, "%s", chip->mode.doubt->hint);
}

/* A doubt that ends because the command arrives is no fault, however late that is. */
void checks_before_off(const Chip *chip, Sim *sim)
{
    SimTime since = chip->log.doubted_since;
    if (since != TIME_NEVER && sim->now - since > LONGEST_PAUSE) {
        report_doubt(chip, sim);
    }
}

static void check_oscin(Chip *chip, Sim *sim)
{
    const ChipModel *model = chip->model;
    Frequency divider = chip->mode.oscin_divider ? chip->mode.oscin_divider : 1;
    bool fast = chip->oscin > model->most_oscin * divider;
    Frequency limit = (fast ? model->most_oscin : model->least_oscin) * divider;
    bool clocked = model->has_oscin && chip->oscin != 0 && chip->power.on;
    if (!begins(&chip->log.oscin_astray, clocked && (fast || chip->oscin < limit))) {
        return;
    }
    Finding *finding = chip_raise(chip, sim, RULE_CLOCK_RANGE);
    double hertz = (double)chip->oscin / FREQUENCY_HZ;
    double limit_hertz = (double)limit / FREQUENCY_HZ;
    finding_measure(finding, hertz, limit_hertz, "Hz");
    finding_describe(finding, "The external clock runs at %s; the %s is not known to work %s %s",
                     frequency_text(hertz).text, model->title, fast ? "above" : "below",
                     frequency_text(limit_hertz).text);
    finding_advise(finding, "Give it about %s, or correct --oscin.",
                   frequency_text((double)(model->oscillator * divider) / FREQUENCY_HZ).text);
}

static void check_vlcd_pin(Chip *chip, Sim *sim)
{
    const Supplies *supplies = &chip->power.supplies;
    bool supplied = supplies->vlcd_separate && supplies->vlcd >= OFF_BELOW;
    if (begins(&chip->log.vlcd_fought, supplied && chip->mode.drives_vlcd)) {
        Finding *finding = chip_raise(chip, sim, RULE_POWER_CONFLICT);
        finding_describe(finding,
                         "DE=0 with VE=1 makes the VLCD pin an output, at %.2f V, but the board "
                         "supplies it with %.2f V",
                         chip->mode.vop, volts(supplies->vlcd));
        finding_advise(finding, "Clear VE to drive the glass from that supply. If the pin is only "
                                "measured, leave --vlcd out.");
    }
}

static bool flickers(const ChipMode *mode, Frequency rate)
{
    return mode->enabled && rate != 0 &&
           rate < FLICKER_BELOW_HZ * FREQUENCY_HZ * mode->scan.frame_ticks;
}

static void report_flicker(const Chip *chip, Sim *sim, bool anew)
{
    double frame_hz = chip_status(chip).frame_hz;
    Finding *finding = anew ? chip_raise(chip, sim, RULE_GLASS_FLICKER) : NULL;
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
    bool doubted = chip->mode.enabled && chip->mode.doubt;
    log->doubted_since = doubted ? time_min(log->doubted_since, sim->now) : TIME_NEVER;
    log->ever_enabled |= chip->mode.enabled;
    check_oscin(chip, sim);
    check_vlcd_pin(chip, sim);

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
    if (chip->has_panel || garbage.is_all) {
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
    if (chip->log.doubted_since != TIME_NEVER) {
        report_doubt(chip, sim);
    }
    conclude_garbage(chip, sim);
    conclude_never_on(chip, sim);
}
