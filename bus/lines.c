#include "bus/lines.h"

#include <math.h>

/* ASSUMED for the host, and for a chip whose own thresholds are not known. */
#define CMOS_HIGH 0.7
#define CMOS_LOW 0.3

double line_volts(LineCurve curve, SimTime time)
{
    if (curve.tau == 0) {
        return curve.to;
    }
    double elapsed = time_seconds(time_max(time - curve.since, 0));
    return curve.to + (curve.from - curve.to) * exp(-elapsed / curve.tau);
}

SimTime rise_time(double ohms, double farads)
{
    return llround(RISE_IN_TAUS * ohms * farads * (double)TIME_S);
}

void lines_init(BusLines *lines, Protocol protocol, Wiring wiring)
{
    *lines = (BusLines){.wiring = wiring,
                        .protocol = protocol,
                        .modelled =
                            wiring.host_volts > 0 || wiring.pullup > 0 || wiring.capacitance > 0};
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        lines->each[pin].since = TIME_LONG_AGO;
    }
}

/* The board's resistor goes to the host's rail, and the chip's own to VDD. */
static void combine_pullups(BusLines *lines)
{
    Wiring wiring = lines->wiring;
    bool has_own = lines->own_ohms > 0;
    double fitted = wiring.pullup > 0 ? 1 / wiring.pullup : has_own ? 0 : 1 / USUAL_PULLUP;
    double own = has_own ? 1 / lines->own_ohms : 0;
    lines->rail = lines->host + (lines->vdd - lines->host) * (own / (fitted + own));
    if (wiring.pullup > 0 || wiring.capacitance > 0) {
        lines->ohms = 1 / (fitted + own);
        lines->farads = wiring.capacitance > 0 ? wiring.capacitance : LEAST_CAPACITANCE;
    }
}

/* ASSUMED: the output is a resistor. On I2C, whose standard makes IOL the bound on the pull-up, it
 * also sinks no more than that. */
double lines_low_level(const BusLines *lines, const LevelTable *table)
{
    double amps = table ? by_vdd(table->sink_ua, lines->vdd) / 1e6 : 0;
    if (!table || amps == 0 || lines->ohms == 0) {
        return 0;
    }
    double on_ohms = volts_by_vdd(table->sink_mv, lines->vdd) / amps;
    double divided = lines->rail * on_ohms / (on_ohms + lines->ohms);
    return lines->protocol == PROTOCOL_FOUR_WIRE ? divided
                                                 : fmax(divided, lines->rail - amps * lines->ohms);
}

/* ASSUMED: chips that share a bus share the strictest of their thresholds. */
void lines_set_supply(BusLines *lines, Millivolts vdd, const LevelTable *const *tables, int count)
{
    lines->vdd = volts(vdd);
    lines->host = volts(lines->wiring.host_volts ? lines->wiring.host_volts : vdd);
    lines->thresholds = (Thresholds){CMOS_HIGH * lines->vdd, CMOS_LOW * lines->vdd};
    for (int chip = 0; chip < count && tables[chip]; chip++) {
        double high = volts_by_vdd(tables[chip]->high, lines->vdd);
        double low = volts_by_vdd(tables[chip]->low, lines->vdd);
        lines->thresholds.high = chip == 0 ? high : fmax(high, lines->thresholds.high);
        lines->thresholds.low = chip == 0 ? low : fmin(low, lines->thresholds.low);
    }
    const LevelTable *first = count > 0 ? tables[0] : NULL;
    lines->own_ohms = first ? by_vdd(first->pullup_ohms, lines->vdd) : 0;
    combine_pullups(lines);
    lines->chip_low = lines_low_level(lines, first);
}

void lines_measure(BusLines *lines, LineMeasure measure)
{
    BusLine *line = &lines->each[measure.pin];
    line->measures[measure.kind].value = measure.value;
    line->measures[measure.kind].doubt = measure.doubt;
    line->measured |= 1U << measure.kind;
    lines->measured = true;
}

/* ---- Edges ---- */

/* A recording does not say who made a high level. ASSUMED: the four-wire bus is push-pull. */
static LineHolder holder_of(const BusLines *lines, const Sim *sim, Pin pin)
{
    const Nets *nets = &sim->nets;
    PinMask bit = PIN_BIT(pin);
    bool push_pull = sim->source != SOURCE_LIVE && lines->protocol == PROTOCOL_FOUR_WIRE;
    return nets->host.low & bit                   ? HELD_LOW_BY_HOST
           : nets->chip.low & bit                 ? HELD_LOW_BY_CHIP
           : nets->chip.high & bit                ? HELD_HIGH_BY_CHIP
           : (nets->host.high & bit) || push_pull ? HELD_HIGH_BY_HOST
                                                  : HELD_BY_NONE;
}

/* The edges of a real bus have been slowed once already, and decoded ones are made up. */
static double time_constant(const BusLines *lines, const Sim *sim)
{
    bool from_host = sim->source == SOURCE_LIVE || sim->source == SOURCE_HOST_ONLY;
    return from_host ? lines->ohms * lines->farads : 0;
}

static LineCurve curve_of(const BusLines *lines, const Sim *sim, const BusLine *line)
{
    const double levels[] = {[HELD_BY_NONE] = lines->rail,
                             [HELD_LOW_BY_HOST] = 0,
                             [HELD_HIGH_BY_HOST] = lines->host,
                             [HELD_LOW_BY_CHIP] = lines->chip_low,
                             [HELD_HIGH_BY_CHIP] = lines->vdd};
    return (LineCurve){line->since, line->from, levels[line->holder],
                       line->holder == HELD_BY_NONE ? time_constant(lines, sim) : 0};
}

LineCurve lines_curve(const BusLines *lines, const Sim *sim, Pin pin)
{
    return curve_of(lines, sim,
                    lines->modelled ? &lines->each[pin]
                                    : &(BusLine){.holder = holder_of(lines, sim, pin)});
}

/* A rail that is short of VIH is `level.high`'s to report, and the traffic is still decoded. */
SimTime lines_delay(const BusLines *lines, double from)
{
    double high = lines->thresholds.high;
    double threshold = high > 0 && high < lines->rail ? high : CMOS_HIGH * lines->rail;
    if (from >= threshold) {
        return 0;
    }
    double taus = log((lines->rail - from) / (lines->rail - threshold));
    return llround(taus * lines->ohms * lines->farads * (double)TIME_S);
}

void lines_follow(BusLines *lines, Sim *sim, Pin pin, bool by_host)
{
    BusLine *line = &lines->each[pin];
    LineHolder holder = holder_of(lines, sim, pin);
    if (holder == line->holder) {
        return;
    }
    PinMask bit = PIN_BIT(pin);
    bool was_low = line->holder == HELD_LOW_BY_HOST || line->holder == HELD_LOW_BY_CHIP;
    line->from = line_volts(curve_of(lines, sim, line), sim->now);
    line->since = sim->now;
    line->holder = holder;
    line->by_host = by_host;
    line->fell = holder == HELD_LOW_BY_HOST ? sim->now : line->fell;
    lines->driven_high |= holder == HELD_HIGH_BY_HOST ? bit : 0;
    lines->pulled_by_chip |= holder == HELD_LOW_BY_CHIP ? bit : 0;

    sim->nets.rising &= ~bit;
    events_cancel(&sim->events, event_risen(pin));
    if (holder == HELD_BY_NONE && was_low) {
        lines->let_go |= bit;
        SimTime delay = time_constant(lines, sim) > 0 ? lines_delay(lines, line->from) : 0;
        if (delay > 0) {
            sim->nets.rising |= bit;
            events_schedule(&sim->events, event_risen(pin), sim->now + delay);
        }
    }
}

void lines_preset(BusLines *lines, Sim *sim)
{
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        events_cancel(&sim->events, event_risen(pin));
        lines->each[pin].holder = holder_of(lines, sim, pin);
        lines->each[pin].since = TIME_LONG_AGO;
    }
}

/* ASSUMED: the host sees a rise at 70% of its own rail, or when the chips do if that is sooner. */
PinMask lines_host_levels(const BusLines *lines, const Sim *sim)
{
    PinMask levels = nets_levels(&sim->nets);
    for (PinMask rising = sim->nets.rising; rising; rising &= rising - 1) {
        Pin pin = (Pin)__builtin_ctz(rising);
        if (line_volts(lines_curve(lines, sim, pin), sim->now) >= CMOS_HIGH * lines->host) {
            levels |= PIN_BIT(pin);
        }
    }
    return levels;
}
