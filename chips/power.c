/* Power-on reset and the supply rules. ASSUMED: below its least VDD a chip is held in reset and
 * loses its RAM, unless its datasheet gives the true threshold. */

#include "chips/engine.h"

#include "sim/phrase.h"

#include <stdio.h>
#include <string.h>

/* ASSUMED: a rise past this undoes the time spent at 0 V. Less may be noise on a captured VDD. */
enum { CHARGED_FROM = 500 };
/* Two ramps take their steps at different moments, which can put VLCD this far ahead. */
enum { RAMP_SLACK = 20 };

static bool is_off(Millivolts level)
{
    return level < OFF_BELOW;
}

/* Call after describing the finding. */
static void soften_if_assumed(const Chip *chip, Finding *finding, unsigned limit)
{
    if (finding && chip->model->power.assumed & limit) {
        phrase_append(finding->message, sizeof finding->message, " (assumed, from a related part)");
        finding_grade(finding, SEVERITY_WARNING);
    }
}

static void describe_range(const Chip *chip, Sim *sim, Finding *finding, const char *supply,
                           Millivolts level, Millivolts limit)
{
    if (!finding) {
        finding = findings_if_worse(&sim->findings, RULE_POWER_RANGE, chip->index, volts(level),
                                    volts(limit));
    }
    finding_measure(finding, volts(level), volts(limit), "V");
    finding_describe(finding, "%s was %.2f V; the %s %s %.2f V", supply, volts(level),
                     chip->model->title, level > limit ? "allows at most" : "needs at least",
                     volts(limit));
    bool is_vlcd = strcmp(supply, "VLCD") == 0;
    bool low_rail = is_vlcd && chip->model->power.vlcd == VLCD_LOW_RAIL;
    finding_advise(finding, "%s",
                   low_rail ? "On this chip VLCD is the low rail: the glass gets VDD - VLCD, so "
                              "0 V is full drive. Lower VLCD, or correct --vlcd."
                            : rule_info(RULE_POWER_RANGE)->hint);
    soften_if_assumed(chip, finding, is_vlcd ? ASSUMED_VLCD : ASSUMED_VDD);
}

static void report_range(const Chip *chip, Sim *sim, const char *supply, Millivolts level,
                         Millivolts limit)
{
    describe_range(chip, sim, chip_raise(chip, sim, RULE_POWER_RANGE), supply, level, limit);
}

static void report_bad_reset(const Chip *chip, Sim *sim)
{
    const PowerSpec *spec = &chip->model->power;
    Finding *finding = findings_raise(&sim->findings, RULE_POWER_BAD_RESET, chip->index,
                                      time_max(chip->power.on_since, 0), 0);
    finding_describe(finding, "%s, so the registers are undefined", chip->power.reset_fault);
    if (!chip->test2_high) {
        soften_if_assumed(chip, finding, ASSUMED_RESET);
    }
    if (spec->software_reset) {
        finding_advise(finding, "Begin the initialisation with a STOP and a software reset (EA).");
    } else {
        finding_advise(finding,
                       "Hold VDD at 0 V for at least %s, then raise it at %g V/ms or more.",
                       time_text(spec->min_off_time).text, volts(spec->min_slew));
    }
}

/* Says in `reset_fault` which of the datasheet's conditions this power-up broke. */
static void judge_reset(Chip *chip, SimTime now)
{
    const PowerSpec *spec = &chip->model->power;
    Power *power = &chip->power;
    char *fault = power->reset_fault;
    size_t size = sizeof power->reset_fault;
    double rise_ms = (double)(now - power->left_zero) / TIME_MS;
    double rise = power->supplies.vdd - OFF_BELOW;
    /* A ramp moves in steps, which can make one just at the limit look slightly slow. */
    const double slew_tolerance = 0.995;
    if (chip->test2_high) {
        snprintf(fault, size, "TEST2 is high, which disables the power-on reset");
    } else if (spec->min_off_time == 0) {
        return;
    } else if (!is_off(power->lowest)) {
        snprintf(fault, size, "VDD dipped to %.2f V and came back without reaching 0 V",
                 volts(power->lowest));
    } else if (power->longest_off < spec->min_off_time) {
        snprintf(fault, size, "VDD was off for %s, and %s at least %s",
                 time_text(power->longest_off).text,
                 spec->software_reset ? "the datasheet recommends" : "tOFF must be",
                 time_text(spec->min_off_time).text);
    } else if (rise < spec->min_slew * rise_ms * slew_tolerance) {
        snprintf(fault, size, "VDD rose at %.3g V/ms, and tSR must be at least %g V/ms",
                 rise / rise_ms / 1000, volts(spec->min_slew));
    }
}

/* ASSUMED: even a reset that may have failed leaves the reset state. */
static void power_up(Chip *chip, Sim *sim)
{
    const PowerSpec *spec = &chip->model->power;
    Power *power = &chip->power;
    power->on = true;
    power->on_since = sim->now;
    power->used = false;
    judge_reset(chip, sim->now);
    if (spec->software_reset) {
        return;
    }
    if (power->reset_fault[0]) {
        report_bad_reset(chip, sim);
    }
    if (!is_off(power->lowest)) {
        report_range(chip, sim, "VDD", power->lowest, spec->min_vdd);
    }
}

static bool awaits_software_reset(const Chip *chip)
{
    return chip->model->power.software_reset && chip->power.reset_fault[0];
}

static void power_down(Chip *chip, Sim *sim)
{
    Power *power = &chip->power;
    if (awaits_software_reset(chip) && power->used) {
        report_bad_reset(chip, sim);
    }
    /* A trace that opens by turning VDD off never had it on. */
    if (sim->now > power->on_since) {
        power->longest_off = 0;
        power->lowest = power->supplies.vdd;
    }
    power->on = false;
    power->reset_fault[0] = '\0';
    /* A display that ran before says nothing about the firmware's second start. */
    if (chip->log.ever_enabled) {
        power->ran_before = true;
        chip->log.ever_enabled = false;
        chip->log.first_write = TIME_NEVER;
        chip->log.mirrored_code = -1;
    }
    ram_scramble(chip);
    chip->model->reset(chip);
}

static void watch_zero(Power *power, SimTime now)
{
    Millivolts vdd = power->supplies.vdd;
    power->lowest = vdd < power->lowest ? vdd : power->lowest;
    if (is_off(vdd)) {
        power->at_zero_since = time_min(power->at_zero_since, now);
    } else if (power->at_zero_since != TIME_NEVER) {
        power->longest_off = time_max(power->longest_off, now - power->at_zero_since);
        power->at_zero_since = TIME_NEVER;
        power->left_zero = now;
    }
    if (is_off(vdd) && power->charged && now > power->left_zero) {
        power->longest_off = 0;
    }
    power->charged = !is_off(vdd) && (power->charged || vdd >= CHARGED_FROM);
}

static bool out_of_order(const Supplies *supplies)
{
    return supplies->vlcd_separate && is_off(supplies->vdd) && !is_off(supplies->vlcd);
}

void power_take_supplies(Chip *chip, Sim *sim, Supplies supplies)
{
    const PowerSpec *spec = &chip->model->power;
    Power *power = &chip->power;
    if (!supplies.vlcd_separate) {
        supplies.vlcd = spec->vlcd == VLCD_LOW_RAIL ? 0 : supplies.vdd;
    }
    if (spec->vdd_before_vlcd && out_of_order(&supplies) && !out_of_order(&power->supplies)) {
        finding_describe(chip_raise(chip, sim, RULE_POWER_SEQUENCE), "%s",
                         is_off(power->supplies.vdd) ? "VLCD came on before VDD"
                                                     : "VDD went off before VLCD");
    }
    bool was_in_range = power->supplies.vdd >= spec->min_vdd;
    bool in_range = supplies.vdd >= spec->min_vdd;
    power->vlcd_rose = supplies.vlcd > power->supplies.vlcd;
    power->supplies = supplies;
    if (power->on && supplies.vdd < (spec->resets_below ? spec->resets_below : spec->min_vdd)) {
        power_down(chip, sim);
    } else if (power->on && was_in_range && !in_range) {
        power->lowest = supplies.vdd;
    }
    watch_zero(power, sim->now);
    if (in_range && !power->on) {
        power_up(chip, sim);
    } else if (in_range && !was_in_range) {
        report_range(chip, sim, "VDD", power->lowest, spec->min_vdd);
    }
}

/* A supply beyond one of its limits. */
typedef struct {
    const char *supply; /* NULL if there is none */
    Millivolts level, limit;
} Excess;

/* A ramp passes under a floor on its way to or from 0 V, so only ceilings hold along one. */
static Excess excess_of(const Chip *chip, bool steady)
{
    const PowerSpec *spec = &chip->model->power;
    Millivolts vdd = chip->power.supplies.vdd;
    Millivolts vlcd = chip->power.supplies.vlcd;
    if (vdd > spec->max_vdd) {
        return (Excess){"VDD", vdd, spec->max_vdd};
    }
    if (!chip->power.on || !chip->power.supplies.vlcd_separate) {
        return (Excess){0};
    }
    if (spec->vlcd == VLCD_INDEPENDENT) {
        bool low = steady && !is_off(vlcd) && vlcd < spec->min_vop;
        return (Excess){low || vlcd > spec->max_vop ? "VLCD" : NULL, vlcd,
                        low ? spec->min_vop : spec->max_vop};
    }
    Millivolts most = vdd - spec->min_vop;
    /* VDD passing under VLCD on such a way is `power.sequence`'s to report. */
    bool climbed = (chip->power.vlcd_rose || chip->log.ramp_astray) && vlcd > vdd + RAMP_SLACK;
    return (Excess){(steady ? vlcd > most : climbed) ? "VLCD" : NULL, vlcd, most};
}

/* Each steady level counts, but a ramp's excursion only once, with the level at which it ends. */
static void check_range(Chip *chip, Sim *sim, bool steady)
{
    Excess excess = excess_of(chip, steady);
    bool counted = chip->log.ramp_astray;
    chip->log.ramp_astray = excess.supply && !steady;
    if (excess.supply) {
        describe_range(chip, sim, counted ? NULL : chip_raise(chip, sim, RULE_POWER_RANGE),
                       excess.supply, excess.level, excess.limit);
    }
}

void chip_check_ramp(Chip *chip, Sim *sim)
{
    check_range(chip, sim, false);
}

void chip_check_supplies(Chip *chip, Sim *sim)
{
    check_range(chip, sim, true);
    /* Where no order is asked for, only a state that lasts is a fault. */
    bool alone = !chip->model->power.vdd_before_vlcd && out_of_order(&chip->power.supplies);
    if (begins(&chip->log.vlcd_alone, alone)) {
        Finding *finding = chip_raise(chip, sim, RULE_POWER_SEQUENCE);
        finding_describe(finding, "VLCD stayed at %.2f V while VDD was off",
                         volts(chip->power.supplies.vlcd));
        finding_advise(finding, "Take VLCD from the same switched supply as VDD, or turn both off "
                                "together.");
    }
}

static Finding *raise_early(const Chip *chip, Sim *sim, SimTime started)
{
    return findings_raise(&sim->findings, RULE_POWER_EARLY_TRAFFIC, chip->index, started,
                          sim->transfer);
}

/* Returns whether the chip takes the transfer all the same, as it does if the wait is assumed. */
static bool report_early(const Chip *chip, Sim *sim, SimTime started)
{
    const PowerSpec *spec = &chip->model->power;
    Finding *finding = raise_early(chip, sim, started);
    SimTime waited = started - chip->power.on_since;
    bool taken = spec->assumed & ASSUMED_WAIT;
    finding_measure(finding, (double)waited / TIME_NS, (double)spec->reset_time / TIME_NS, "ns");
    finding_describe(finding, "A transfer began %s after power-on and %s lost; the reset takes %s",
                     time_text(waited).text, taken ? "may be" : "was",
                     time_text(spec->reset_time).text);
    soften_if_assumed(chip, finding, ASSUMED_WAIT);
    finding_advise(finding, "Wait at least %s after power-on before the first transfer.",
                   time_text(spec->reset_time).text);
    return taken;
}

static bool is_sagging(const Chip *chip)
{
    Millivolts vdd = chip->power.supplies.vdd;
    return vdd < chip->model->power.min_vdd && !is_off(vdd);
}

/* ASSUMED: a chip that is not out of reset acknowledges nothing. */
bool power_ready(Chip *chip, Sim *sim, SimTime started)
{
    const PowerSpec *spec = &chip->model->power;
    Power *power = &chip->power;
    bool ready = power->on;
    if (is_sagging(chip)) {
        report_range(chip, sim, "VDD", power->supplies.vdd, spec->min_vdd);
    } else if (!power->on || started < power->on_since) {
        Finding *finding = raise_early(chip, sim, started);
        finding_describe(finding, "A transfer began while VDD was off, and was lost");
        finding_advise(finding, "Turn the chip's supply on first.");
        finding_grade(findings_get(&sim->findings, RULE_POWER_EARLY_TRAFFIC, chip->index),
                      SEVERITY_ERROR);
        ready = false;
    } else if (started < power->on_since + spec->reset_time) {
        ready = report_early(chip, sim, started);
    }
    power->used |= ready;
    return ready;
}

void power_conclude(const Chip *chip, Sim *sim)
{
    const PowerSpec *spec = &chip->model->power;
    const Supplies *supplies = &chip->power.supplies;
    if (is_sagging(chip) && !findings_get(&sim->findings, RULE_POWER_RANGE, chip->index)) {
        report_range(chip, sim, "VDD", supplies->vdd, spec->min_vdd);
    }
    /* Off is a stage of the power sequence, but no state in which to leave a running display. */
    bool undriven = chip->mode.enabled && chip->mode.vop < volts(OFF_BELOW);
    if (undriven && spec->vlcd == VLCD_INDEPENDENT) {
        report_range(chip, sim, "VLCD", supplies->vlcd, spec->min_vop);
    } else if (chip->mode.enabled && spec->vlcd == VLCD_INDEPENDENT && !supplies->vlcd_separate &&
               !is_sagging(chip) && supplies->vlcd < spec->min_vop) {
        Finding *finding = chip_raise(chip, sim, RULE_POWER_RANGE);
        describe_range(chip, sim, finding, "VLCD", supplies->vlcd, spec->min_vop);
        finding_grade(finding, SEVERITY_WARNING);
        finding_advise(
            finding,
            "VLCD is taken to be tied to VDD. If it has a supply of its own, give --vlcd.");
    }
    if (awaits_software_reset(chip)) {
        report_bad_reset(chip, sim);
    }
}
