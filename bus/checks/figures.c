#include "bus/checks/figures.h"

static const LevelTable NO_LEVELS = {.assumed = true};

Case case_of(const Bus *bus, Sim *sim, int chip, bool counts)
{
    const TimingChecker *timing = &bus->targets[chip].timing;
    const LevelTable *levels = timing->table->levels ? timing->table->levels : &NO_LEVELS;
    return (Case){bus, &bus->lines, sim, chip, timing, levels, bus->started, counts};
}

Figure figure_of(const BusLines *lines, Pin pin, MeasureKind kind)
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

Figure figure_extreme(const BusLines *lines, PinMask pins, MeasureKind kind, double sign)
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

Finding *figure_breach(const Case *c, Rule rule, Figure figure, double limit, const char *unit)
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
