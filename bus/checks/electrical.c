#include "bus/checks/electrical.h"

#include <math.h>
#include <stdio.h>

/* One chip's view of the lines. */
typedef struct {
    const Bus *bus;
    const BusLines *lines;
    Sim *sim;
    int chip;
    const TimingChecker *timing;
    const LevelTable *levels;
    SimTime time;
    bool counts; /* false for a second look at a transfer that has been judged */
} Case;

/* A level in volts or an edge in nanoseconds. */
typedef struct {
    bool known;
    bool measured;
    Pin pin;
    double value;
    double doubt;
} Figure;

/* Less than any meter shows, so that 0.7 x 5 V is 3.5 V. */
#define ROUNDING 1e-6

static const LevelTable NO_LEVELS = {.assumed = true};

static Case case_of(const Bus *bus, Sim *sim, int chip, bool counts)
{
    const TimingChecker *timing = &bus->targets[chip].timing;
    const LevelTable *levels = timing->table->levels ? timing->table->levels : &NO_LEVELS;
    return (Case){bus, &bus->lines, sim, chip, timing, levels, bus->started, counts};
}

/* ---- Figures ---- */

static Figure figure_of(const BusLines *lines, Pin pin, MeasureKind kind)
{
    const BusLine *line = &lines->each[pin];
    bool let_go = lines->let_go & PIN_BIT(pin);
    bool driven = lines->driven_high & PIN_BIT(pin);
    if (line->measured >> kind & 1U) {
        /* Millivolts to volts, and picoseconds to nanoseconds. */
        return (Figure){true, true, pin, (double)line->measures[kind].value / 1000,
                        (double)line->measures[kind].doubt / 1000};
    }
    if (kind == MEASURE_HIGH) {
        return (Figure){driven || let_go, false, pin, driven ? lines->host : lines->rail, 0};
    }
    return (Figure){kind == MEASURE_RISE && let_go && lines->ohms > 0, false, pin,
                    (double)rise_time(lines->ohms, lines->farads) / TIME_NS, 0};
}

/* Among `pins`, the one that is most surely the highest, or with a `sign` of -1 the lowest. */
static Figure extreme(const BusLines *lines, PinMask pins, MeasureKind kind, double sign)
{
    Figure worst = {.known = false};
    for (; pins; pins &= pins - 1) {
        Figure each = figure_of(lines, (Pin)__builtin_ctz(pins), kind);
        if (each.known &&
            (!worst.known || sign * each.value - each.doubt > sign * worst.value - worst.doubt)) {
            worst = each;
        }
    }
    return worst;
}

/* The finding to describe, if the figure is past the limit and either the first or the worst. One
 * that is past it by no more than its doubt gets a note. */
static Finding *breach(const Case *c, Rule rule, Figure figure, double limit, const char *unit)
{
    double excess = rule == RULE_LEVEL_HIGH ? limit - figure.value : figure.value - limit;
    if (!figure.known || limit == 0 || excess <= ROUNDING) {
        return NULL;
    }
    Findings *findings = &c->sim->findings;
    Rule raised = excess > figure.doubt ? rule : RULE_TIMING_UNRESOLVED;
    Finding *finding = c->counts || !findings_get(findings, raised, c->chip)
                           ? findings_raise(findings, raised, c->chip, c->time, c->sim->transfer)
                           : NULL;
    if (!finding && raised == rule) {
        finding = findings_if_worse(findings, rule, c->chip, figure.value, limit);
    }
    finding_measure(finding, figure.value, limit, unit);
    if (raised == rule) {
        return finding;
    }
    finding_describe(finding,
                     "%s measures %.4g %s against the %.4g %s of %s, but only to within %.4g %s, "
                     "so it may be fine",
                     pin_label(figure.pin), figure.value, unit, limit, unit, rule_info(rule)->name,
                     figure.doubt, unit);
    finding_advise(finding, "Capture again with finer steps in time and voltage to be sure.");
    return NULL;
}

static void grade(Finding *finding, bool assumed)
{
    finding_grade(finding, assumed ? SEVERITY_WARNING : SEVERITY_ERROR);
}

static const char *assumed_note(bool assumed)
{
    return assumed ? " (assumed)" : "";
}

/* ---- The pull-ups that would do ---- */

static Quantity ohms_text(double ohms)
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

/* The highest that the chip's own low should be: VOL, or on the four-wire bus VIL. */
static double sound_low(const Case *c)
{
    bool four_wire = c->lines->protocol == PROTOCOL_FOUR_WIRE;
    return volts_by_vdd(four_wire ? c->levels->low : c->levels->sink_mv, c->lines->vdd);
}

static double least_ohms(const Case *c)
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

static SimTime slow_period(const Case *c, const EdgeLimit *limit)
{
    return limit->slow_period ? limit->slow_period
                              : c->timing->table->limits[TIMING_CLOCK_PERIOD].least[LOW_SUPPLY];
}

/* That of the slowest column whose clock rate the chip's last transfer kept. */
static SimTime edge_limit(const Case *c, const EdgeLimit *limit)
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

/* The four-wire chips limit the edges of their clocks alone. */
static PinMask timed_pins(const Case *c)
{
    return c->bus->pins & ~(PIN_BIT(PIN_CS) | PIN_BIT(PIN_DATA));
}

/* The longest RC, in seconds, that keeps the rise time and every interval seen so far. */
static double longest_tau(const Case *c)
{
    SimTime most = edge_limit(c, &c->timing->table->rise);
    bool rises = extreme(c->lines, timed_pins(c), MEASURE_RISE, 1).known;
    double tau = most > 0 && rises ? time_seconds(most) / RISE_IN_TAUS : HUGE_VAL;
    for (size_t row = 0; row < LENGTH(SHORTENED); row++) {
        double room = room_in(c, row);
        tau = room > 0 ? fmin(tau, room * c->lines->ohms * c->lines->farads) : tau;
    }
    return tau;
}

typedef struct {
    char text[200];
} Advice;

static Advice pullup_advice(const Case *c, double farads, double tau)
{
    Advice advice;
    bool sinks = c->lines->pulled_by_chip || c->lines->protocol != PROTOCOL_FOUR_WIRE;
    double least = sinks ? least_ohms(c) : 0;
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

/* ---- Levels ---- */

/* The VDD at which a figure is `level` volts; 0 if it does not depend on VDD. */
static double vdd_for(ByVdd figure, double level)
{
    int32_t span = figure.at_5v - figure.at_3v;
    return span > 0 ? 3 + 2 * (1000 * level - figure.at_3v) / span : 0;
}

static void judge_high(const Case *c)
{
    double vdd = c->lines->vdd;
    double least = volts_by_vdd(c->levels->high, vdd);
    Figure high = extreme(c->lines, c->bus->pins, MEASURE_HIGH, -1);
    Finding *finding = breach(c, RULE_LEVEL_HIGH, high, least, "V");
    if (!finding) {
        return;
    }
    grade(finding, c->levels->assumed);
    finding_describe(finding, "%s %s %.2f V; at VDD %.2f V the %s needs %.2f V (VIH)%s",
                     pin_label(high.pin), high.measured ? "reaches only" : "is high at", high.value,
                     vdd, c->bus->targets[c->chip].title, least, assumed_note(c->levels->assumed));
    finding_advise(finding,
                   "A high of %.2f V can drive this chip up to a VDD of %.2f V. Lower VDD to that "
                   "(or correct --vdd), or raise the lines to %.2f V with a level shifter.",
                   high.value, floor(100 * vdd_for(c->levels->high, high.value) + ROUNDING) / 100,
                   least);
}

static void judge_over(const Case *c)
{
    const BusLines *lines = c->lines;
    double most = volts_by_vdd(c->levels->most, lines->vdd);
    Figure high = extreme(lines, c->bus->pins, MEASURE_HIGH, 1);
    if (!high.known && lines->modelled) {
        /* With no traffic, the pull-ups are still there. */
        high = (Figure){.known = true, .pin = protocol_data(lines->protocol), .value = lines->rail};
    }
    Finding *finding = breach(c, RULE_LEVEL_OVER, high, most, "V");
    if (!finding) {
        return;
    }
    grade(finding, c->levels->most_assumed);
    finding_describe(finding, "%s is high at %.2f V; at VDD %.2f V the %s stands at most %.2f V%s",
                     pin_label(high.pin), high.value, lines->vdd, c->bus->targets[c->chip].title,
                     most, assumed_note(c->levels->most_assumed));
    finding_advise(
        finding,
        "Keep the lines at or under %.2f V: tie the pull-ups to the chip's own supply, "
        "or add a level shifter. If the chip really runs from %.1f V, say so with --vdd.",
        most, high.value);
}

static void judge_measured_low(const Case *c)
{
    double most = volts_by_vdd(c->levels->low, c->lines->vdd);
    Figure low = extreme(c->lines, c->bus->pins, MEASURE_LOW, 1);
    Finding *finding = breach(c, RULE_LEVEL_LOW, low, most, "V");
    if (!finding) {
        return;
    }
    grade(finding, c->levels->assumed);
    finding_describe(finding, "%s falls only to %.2f V; at VDD %.2f V the %s needs %.2f V (VIL)%s",
                     pin_label(low.pin), low.value, c->lines->vdd, c->bus->targets[c->chip].title,
                     most, assumed_note(c->levels->assumed));
    if (least_ohms(c) > 0) {
        finding_advise(finding,
                       "All the line's pull-ups together must come to %s or more. Look also for a "
                       "resistor in series, and for a poor ground.",
                       ohms_text(least_ohms(c)).text);
    }
}

/* Past VOL the datasheet promises nothing, which is a warning; past VIL it is an error. */
static void judge_sink(const Case *c)
{
    const BusLines *lines = c->lines;
    Pin data = protocol_data(lines->protocol);
    bool pulls = lines->pulled_by_chip || lines->protocol != PROTOCOL_FOUR_WIRE;
    if (!pulls || lines->wiring.pullup == 0 || figure_of(lines, data, MEASURE_LOW).measured) {
        return;
    }
    Figure low = {.known = true, .pin = data, .value = lines_low_level(lines, c->levels)};
    double rated = volts_by_vdd(c->levels->sink_mv, lines->vdd);
    double most = volts_by_vdd(c->levels->low, lines->vdd);
    bool misses = low.value > most;
    Finding *finding = breach(c, RULE_LEVEL_LOW, low, misses ? most : sound_low(c), "V");
    if (!finding) {
        return;
    }
    grade(finding, !misses || c->levels->sink_assumed || c->levels->assumed);
    finding_describe(finding,
                     "A pull-up of %s takes %.1f mA to hold down, and the %s is rated for %.1f "
                     "mA%s, so its low on %s may be %.2f V; %s is %.2f V",
                     ohms_text(lines->wiring.pullup).text,
                     1000 * (lines->rail - rated) / lines->ohms, c->bus->targets[c->chip].title,
                     by_vdd(c->levels->sink_ua, lines->vdd) / 1000,
                     assumed_note(c->levels->sink_assumed), pin_label(data), low.value,
                     misses ? "VIL" : "VOL", finding->limit);
    finding_advise(finding, "%s", pullup_advice(c, lines->farads, longest_tau(c)).text);
}

/* ---- Edges ---- */

static void advise_on_rise(const Case *c, Finding *finding, Figure rise)
{
    const BusLines *lines = c->lines;
    const TimingTable *table = c->timing->table;
    char slower[128] = "";
    if (rise.value * TIME_NS <= (double)table->rise.most[LOW_SUPPLY]) {
        SimTime period = slow_period(c, &table->rise);
        snprintf(slower, sizeof slower, " Or slow the clock to %s, where %s is allowed.",
                 frequency_text(1 / time_seconds(period)).text,
                 time_text(table->rise.most[LOW_SUPPLY]).text);
    }
    Wiring wiring = lines->wiring;
    if (rise.measured && wiring.pullup == 0 && wiring.capacitance == 0) {
        finding_advise(finding,
                       "Make the pull-up, or the line's capacitance, at most %.0f%% of what it is. "
                       "Give --pullup to be told the range that works.%s",
                       floor(100 * finding->limit / rise.value), slower);
        return;
    }
    Case known = *c;
    BusLines implied = *lines;
    if (rise.measured && wiring.pullup > 0) {
        implied.wiring.capacitance = implied.farads =
            rise.value * 1e-9 / RISE_IN_TAUS / lines->ohms;
        known.lines = &implied;
    }
    finding_advise(finding, "%s%s", pullup_advice(&known, implied.farads, longest_tau(c)).text,
                   slower);
}

static void judge_edge(const Case *c, MeasureKind kind)
{
    const BusLines *lines = c->lines;
    bool rises = kind == MEASURE_RISE;
    const EdgeLimit *limit = rises ? &c->timing->table->rise : &c->timing->table->fall;
    SimTime most = edge_limit(c, limit);
    Figure edge = extreme(lines, timed_pins(c), kind, 1);
    Finding *finding = breach(c, rises ? RULE_TIMING_RISE_TIME : RULE_TIMING_FALL_TIME, edge,
                              (double)most / TIME_NS, "ns");
    if (!finding) {
        return;
    }
    bool usual_pullup = !edge.measured && lines->wiring.pullup == 0 && lines->own_ohms == 0;
    char cause[64] = "";
    if (!edge.measured) {
        snprintf(cause, sizeof cause, " through %s%s into %.0f pF", ohms_text(lines->ohms).text,
                 assumed_note(usual_pullup), lines->farads * 1e12);
    }
    bool by_speed = limit->most[HIGH_SUPPLY] && limit->most[LOW_SUPPLY] != limit->most[HIGH_SUPPLY];
    bool assumed = limit->assumed || c->timing->table->assumed;
    grade(finding, limit->typical || assumed || usual_pullup);
    finding_describe(finding, "%s %s in %s%s; %s %s %s%s%s", pin_label(edge.pin),
                     rises ? "rises" : "falls", time_text(llround(edge.value * TIME_NS)).text,
                     cause, limit->symbol, limit->typical ? "is typically" : "must be at most",
                     time_text(most).text, by_speed ? " at this clock rate" : "",
                     assumed_note(assumed));
    if (rises) {
        advise_on_rise(c, finding, edge);
    }
}

/* ---- When ---- */

/* Every chip has to make out every address, so one that has had no transfer is judged on others'.
 */
static void judge_chips(const Bus *bus, Sim *sim, bool counts)
{
    for (int chip = 0; chip < bus->target_count; chip++) {
        const BusTarget *target = &bus->targets[chip];
        bool last_taken = !counts && bus->last_addressed == chip;
        if (target->powered && (chip == bus->addressed || !target->reached || last_taken)) {
            Case c = case_of(bus, sim, chip, counts);
            judge_high(&c);
            judge_over(&c);
            judge_measured_low(&c);
            judge_sink(&c);
            judge_edge(&c, MEASURE_RISE);
            judge_edge(&c, MEASURE_FALL);
        }
    }
}

void electrical_judge(const Bus *bus, Sim *sim)
{
    judge_chips(bus, sim, true);
}

void electrical_lost_pulse(Bus *bus, Sim *sim, Pin pin)
{
    const BusLines *lines = &bus->lines;
    const BusLine *line = &lines->each[pin];
    SimTime width = sim->now - line->since;
    bool another_devices = bus->announced && bus->judged == NO_CHIP;
    int chip = bus->judged == NO_CHIP ? 0 : bus->judged;
    if (width == 0 || sim->transfer == 0 || another_devices || !bus->targets[chip].powered) {
        return;
    }
    /* The decoder cannot time a clock that it does not see. */
    SimTime *quickest = &bus->targets[chip].quickest_byte;
    *quickest = time_min(*quickest, 8 * time_min(sim->now - line->fell, TIME_HOUR));
    Rule rule = pin == PIN_CS ? RULE_TIMING_CS_PULSE : RULE_TIMING_CLOCK_HIGH;
    Finding *finding = findings_raise(&sim->findings, rule, chip, line->since, sim->transfer);
    finding = finding ? finding : findings_get(&sim->findings, rule, chip);
    if (!finding || (finding->unit && finding->measured == 0)) {
        return;
    }
    Case c = case_of(bus, sim, chip, true);
    TimingParameter parameter = pin == PIN_CS   ? TIMING_CS_PULSE
                                : pin == PIN_RD ? TIMING_READ_HIGH
                                                : TIMING_CLOCK_HIGH;
    SimTime least = c.timing->table->limits[parameter].least[c.timing->column];
    bool usual_pullup = lines->wiring.pullup == 0 && lines->own_ohms == 0;
    finding_grade(finding, usual_pullup ? SEVERITY_WARNING : SEVERITY_ERROR);
    finding_measure(finding, 0, (double)least / TIME_NS, "ns");
    finding_describe(finding,
                     "%s was let go for %s and rose only to %.2f V, short of VIH (%.2f V), so the "
                     "pulse was lost",
                     pin_label(pin), time_text(width).text,
                     line_volts(lines_curve(lines, sim, pin), sim->now), lines->thresholds.high);
    if (width > least) {
        double room = (double)(width - least) / (double)lines_delay(lines, line->from);
        double tau = fmin(room * lines->ohms * lines->farads, longest_tau(&c));
        finding_advise(finding, "%s", pullup_advice(&c, lines->farads, tau).text);
    }
}

static void blame_slow_edges(const Case *c)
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
                           pullup_advice(c, c->lines->farads, longest_tau(c)).text);
        }
    }
}

void electrical_conclude(const Bus *bus, Sim *sim)
{
    judge_chips(bus, sim, false);
    for (int chip = 0; chip < bus->target_count; chip++) {
        Case c = case_of(bus, sim, chip, false);
        blame_slow_edges(&c);
    }
}
