#include "bus/checks/pullups.h"

#include <math.h>
#include <stdio.h>

Quantity ohms_text(double ohms)
{
    Quantity result;
    bool kilo = ohms >= 999.5;
    snprintf(result.text, sizeof result.text, ohms < 999.5e3 ? "%.3g%s" : "%.0f%s",
             kilo ? ohms / 1000 : ohms, kilo ? "k" : " ohms");
    return result;
}

/* To three digits, on the safe side. */
static double rounded(double value, double (*direction)(double))
{
    double step = pow(10, floor(log10(value)) - 2);
    return direction(value / step) * step;
}

double sound_low(const Case *c)
{
    bool four_wire = c->lines->protocol == PROTOCOL_FOUR_WIRE;
    return volts_by_vdd(four_wire ? c->levels->low : c->levels->sink_mv, c->lines->vdd);
}

double pullup_least_ohms(const Case *c)
{
    const BusLines *lines = c->lines;
    double amps = by_vdd(c->levels->sink_ua, lines->vdd) / 1e6;
    double rated = volts_by_vdd(c->levels->sink_mv, lines->vdd);
    double low = sound_low(c);
    if (amps == 0 || rated == 0 || low == 0 || lines->rail <= low) {
        return 0;
    }
    return rounded(rated / amps * (lines->rail - low) / low, ceil);
}

SimTime slow_period(const Case *c, const EdgeLimit *limit)
{
    return limit->slow_period ? limit->slow_period
                              : c->timing->table->limits[TIMING_CLOCK_PERIOD].least[LOW_SUPPLY];
}

SimTime edge_limit(const Case *c, const EdgeLimit *limit)
{
    SimTime period = c->bus->targets[c->chip].quickest_byte / 8 + c->sim->resolution;
    bool slow = period >= slow_period(c, limit) || !source_is_timed(c->sim->source);
    bool has_fast =
        limit->most[HIGH_SUPPLY] != 0 && c->timing->vdd >= c->timing->table->high_supply_from;
    return limit->most[has_fast && !slow ? HIGH_SUPPLY : LOW_SUPPLY];
}

/* The intervals from a rising edge to a falling one, which a slow rise shortens. */
static const struct {
    TimingParameter parameter;
    PinMask opened_by;
} SHORTENED[] = {
    {TIMING_CLOCK_HIGH, PIN_BIT(PIN_SCL) | PIN_BIT(PIN_WR)},
    {TIMING_READ_HIGH, PIN_BIT(PIN_RD)},
    {TIMING_START_SETUP, PIN_BIT(PIN_SCL)},
    {TIMING_BUS_FREE, PIN_BIT(PIN_SDA)},
    {TIMING_CS_PULSE, PIN_BIT(PIN_CS)},
};

/* By how much the time constant could be multiplied before an interval was too short. Not over 0 if
 * the host's own timing is at fault, or if the line was not slow. */
static double room_in(const Case *c, size_t row)
{
    const TimingMargin *margin = &c->timing->margins[SHORTENED[row].parameter];
    SimTime delay = lines_delay(c->lines, 0);
    bool slowed = margin->seen && delay > 0 && c->lines->let_go & SHORTENED[row].opened_by &&
                  !sim_wire_has_answers(c->sim);
    return slowed ? (double)(delay + margin->measured - margin->limit) / (double)delay : 0;
}

PinMask timed_pins(const Case *c)
{
    return c->bus->pins & ~(PIN_BIT(PIN_CS) | PIN_BIT(PIN_DATA));
}

double pullup_longest_tau(const Case *c)
{
    SimTime most = edge_limit(c, &c->timing->table->rise);
    bool rises = figure_extreme(c->lines, timed_pins(c), MEASURE_RISE, 1).known;
    double tau = most > 0 && rises ? time_seconds(most) / RISE_IN_TAUS : HUGE_VAL;
    for (size_t row = 0; row < LENGTH(SHORTENED); row++) {
        double room = room_in(c, row);
        tau = room > 0 ? fmin(tau, room * c->lines->ohms * c->lines->farads) : tau;
    }
    return tau;
}

Advice pullup_advice(const Case *c, double farads, double tau)
{
    Advice advice;
    bool sinks = c->lines->pulled_by_chip || c->lines->protocol != PROTOCOL_FOUR_WIRE;
    double least = sinks ? pullup_least_ohms(c) : 0;
    double own = c->lines->own_ohms;
    double siemens = farads / tau - (own > 0 ? 1 / own : 0);
    double most = siemens > 0 ? rounded(1 / siemens, floor) : HUGE_VAL;
    const char *assumed = c->lines->wiring.capacitance > 0 ? "" : " (--capacitance was not given)";
    if (most == HUGE_VAL) {
        snprintf(advice.text, sizeof advice.text, "Use a pull-up of %s or more.",
                 ohms_text(least).text);
    } else if (most < least) {
        snprintf(advice.text, sizeof advice.text,
                 "No pull-up works for %.0f pF%s at this clock: the chip can sink %s at the least, "
                 "which suits up to %.0f pF. Shorten the wires, or add a bus buffer.",
                 farads * 1e12, assumed, ohms_text(least).text, floor(tau / least * 1e12));
    } else {
        snprintf(advice.text, sizeof advice.text,
                 "For %.0f pF%s at this clock, use a pull-up of %s%s%s.", farads * 1e12, assumed,
                 least > 0 ? ohms_text(least).text : "", least > 0 ? " to " : "at most ",
                 ohms_text(most).text);
    }
    return advice;
}

void pullup_blame_slow_edges(const Case *c)
{
    for (size_t row = 0; row < LENGTH(SHORTENED); row++) {
        Finding *finding =
            findings_get(&c->sim->findings, timing_rule(SHORTENED[row].parameter), c->chip);
        double room = room_in(c, row);
        if (finding && room > 0 && room < 1) {
            finding_advise(finding,
                           "The host's timing is long enough, but the line takes %s of it to rise "
                           "to VIH. %s",
                           time_text(lines_delay(c->lines, 0)).text,
                           pullup_advice(c, c->lines->farads, pullup_longest_tau(c)).text);
        }
    }
}
