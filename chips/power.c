/* Power-on reset and the supply rules. ASSUMED: below its least VDD a chip is held in reset and
 * loses its RAM; no datasheet gives the true threshold. */

#include "chips/engine.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* Under this a supply counts as off: the AiP31729's figure, ASSUMED for the others. */
enum { OFF_BELOW = 100 };

static bool is_off(Millivolts level)
{
    return level < OFF_BELOW;
}

double at_present_vdd(const Chip *chip, double at_3v, double at_5v)
{
    return fmax(at_3v + (at_5v - at_3v) * (volts(chip->power.supplies.vdd) - 3) / 2, 0);
}

static void report_range(const Chip *chip, Sim *sim, const char *supply, Millivolts level,
                         Millivolts limit)
{
    Finding *finding = chip_raise(chip, sim, RULE_POWER_RANGE);
    if (!finding) {
        finding = findings_if_worse(&sim->findings, RULE_POWER_RANGE, chip->index, volts(level),
                                    volts(limit));
    }
    finding_measure(finding, volts(level), volts(limit), "V");
    finding_describe(finding, "%s was %.2f V; the %s %s %.2f V", supply, volts(level),
                     chip->model->title, level > limit ? "allows at most" : "needs at least",
                     volts(limit));
    bool low_rail = chip->model->power.vlcd == VLCD_LOW_RAIL && strcmp(supply, "VLCD") == 0;
    finding_advise(finding, "%s",
                   low_rail ? "On this chip VLCD is the low rail: the glass gets VDD - VLCD, so "
                              "0 V is full drive. Lower VLCD, or correct --vlcd."
                            : rule_info(RULE_POWER_RANGE)->hint);
}

static void report_bad_reset(const Chip *chip, Sim *sim)
{
    const PowerSpec *spec = &chip->model->power;
    Finding *finding = findings_raise(&sim->findings, RULE_POWER_BAD_RESET, chip->index,
                                      time_max(chip->power.on_since, 0), 0);
    finding_describe(finding, "%s, so the registers are undefined", chip->power.reset_fault);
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
    power->supplies = supplies;
    bool in_range = supplies.vdd >= spec->min_vdd;
    if (power->on && !in_range) {
        power_down(chip, sim);
    }
    watch_zero(power, sim->now);
    if (!power->on && in_range) {
        power_up(chip, sim);
    }
}

static void check_vlcd(const Chip *chip, Sim *sim)
{
    const PowerSpec *spec = &chip->model->power;
    Millivolts vdd = chip->power.supplies.vdd;
    Millivolts vlcd = chip->power.supplies.vlcd;
    Millivolts most = spec->vlcd == VLCD_INDEPENDENT ? spec->max_vdd
                      : spec->vlcd == VLCD_LOW_RAIL  ? vdd - spec->min_vop
                                                     : vdd;
    if (vlcd > most) {
        report_range(chip, sim, "VLCD", vlcd, most);
    } else if (spec->vlcd == VLCD_INDEPENDENT && !is_off(vlcd) && vlcd < spec->min_vdd) {
        report_range(chip, sim, "VLCD", vlcd, spec->min_vdd);
    }
}

void chip_check_supplies(const Chip *chip, Sim *sim)
{
    const Supplies *supplies = &chip->power.supplies;
    if (supplies->vdd > chip->model->power.max_vdd) {
        report_range(chip, sim, "VDD", supplies->vdd, chip->model->power.max_vdd);
    } else if (chip->power.on && supplies->vlcd_separate) {
        check_vlcd(chip, sim);
    }
}

/* ASSUMED: a chip that is not out of reset acknowledges nothing. */
bool power_ready(Chip *chip, Sim *sim, SimTime started)
{
    const PowerSpec *spec = &chip->model->power;
    Power *power = &chip->power;
    if (power->on && started >= power->on_since + spec->reset_time) {
        power->used = true;
        return true;
    }
    if (!power->on && !is_off(power->supplies.vdd)) {
        report_range(chip, sim, "VDD", power->supplies.vdd, spec->min_vdd);
        return false;
    }
    Finding *finding = findings_raise(&sim->findings, RULE_POWER_EARLY_TRAFFIC, chip->index,
                                      started, sim->transfer);
    SimTime waited = started - power->on_since;
    if (!power->on || waited < 0) {
        finding_describe(finding, "A transfer began while VDD was off, and was lost");
        finding_advise(finding, "Turn the chip's supply on first.");
        return false;
    }
    finding_measure(finding, (double)waited / TIME_NS, (double)spec->reset_time / TIME_NS, "ns");
    finding_describe(finding, "A transfer began %s after power-on and was lost; the reset takes %s",
                     time_text(waited).text, time_text(spec->reset_time).text);
    finding_advise(finding, "Wait at least %s after power-on before the first transfer.",
                   time_text(spec->reset_time).text);
    return false;
}

void power_conclude(const Chip *chip, Sim *sim)
{
    const Power *power = &chip->power;
    bool reported = findings_get(&sim->findings, RULE_POWER_RANGE, chip->index);
    if (!power->on && !is_off(power->supplies.vdd) && !reported) {
        report_range(chip, sim, "VDD", power->supplies.vdd, chip->model->power.min_vdd);
    }
    /* Off is a stage of the power sequence, but no state in which to leave a running display. */
    bool undriven = chip->mode.enabled && chip->mode.vop < volts(OFF_BELOW);
    if (undriven && chip->model->power.vlcd == VLCD_INDEPENDENT) {
        report_range(chip, sim, "VLCD", power->supplies.vlcd, chip->model->power.min_vdd);
    }
    if (awaits_software_reset(chip)) {
        report_bad_reset(chip, sim);
    }
}
