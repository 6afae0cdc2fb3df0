#include "bus/checks/electrical.h"

#include "bus/checks/pullups.h"

#include <math.h>
#include <stdio.h>

static void grade(Finding *finding, bool assumed)
{
    finding_grade(finding, assumed ? SEVERITY_WARNING : SEVERITY_ERROR);
}

static const char *assumed_note(bool assumed)
{
    return assumed ? " (assumed)" : "";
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
    Figure high = figure_extreme(c->lines, c->bus->pins, MEASURE_HIGH, -1);
    Finding *finding = figure_breach(c, RULE_LEVEL_HIGH, high, least, "V");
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
    Figure high = figure_extreme(lines, c->bus->pins, MEASURE_HIGH, 1);
    if (!high.known && lines->modelled) {
        /* With no traffic, the pull-ups are still there. */
        high = (Figure){.known = true, .pin = protocol_data(lines->protocol), .value = lines->rail};
    }
    Finding *finding = figure_breach(c, RULE_LEVEL_OVER, high, most, "V");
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
    Figure low = figure_extreme(c->lines, c->bus->pins, MEASURE_LOW, 1);
    Finding *finding = figure_breach(c, RULE_LEVEL_LOW, low, most, "V");
    if (!finding) {
        return;
    }
    grade(finding, c->levels->assumed);
    finding_describe(finding, "%s falls only to %.2f V; at VDD %.2f V the %s needs %.2f V (VIL)%s",
                     pin_label(low.pin), low.value, c->lines->vdd, c->bus->targets[c->chip].title,
                     most, assumed_note(c->levels->assumed));
    if (pullup_least_ohms(c) > 0) {
        finding_advise(finding,
                       "All the line's pull-ups together must come to %s or more. Look also for a "
                       "resistor in series, and for a poor ground.",
                       ohms_text(pullup_least_ohms(c)).text);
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
    Finding *finding = figure_breach(c, RULE_LEVEL_LOW, low, misses ? most : sound_low(c), "V");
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
    finding_advise(finding, "%s", pullup_advice(c, lines->farads, pullup_longest_tau(c)).text);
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
    finding_advise(finding, "%s%s",
                   pullup_advice(&known, implied.farads, pullup_longest_tau(c)).text, slower);
}

static void judge_edge(const Case *c, MeasureKind kind)
{
    const BusLines *lines = c->lines;
    bool rises = kind == MEASURE_RISE;
    const EdgeLimit *limit = rises ? &c->timing->table->rise : &c->timing->table->fall;
    SimTime most = edge_limit(c, limit);
    Figure edge = figure_extreme(lines, timed_pins(c), kind, 1);
    Finding *finding = figure_breach(c, rises ? RULE_TIMING_RISE_TIME : RULE_TIMING_FALL_TIME, edge,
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
        double tau = fmin(room * lines->ohms * lines->farads, pullup_longest_tau(&c));
        finding_advise(finding, "%s", pullup_advice(&c, lines->farads, tau).text);
    }
}

void electrical_conclude(const Bus *bus, Sim *sim)
{
    judge_chips(bus, sim, false);
    for (int chip = 0; chip < bus->target_count; chip++) {
        Case c = case_of(bus, sim, chip, false);
        pullup_blame_slow_edges(&c);
    }
}
