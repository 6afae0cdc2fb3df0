#include "bus/timing.h"

#include <stdio.h>
#include <string.h>

static const struct {
    const char *name;
    Rule rule;
    bool reads;
} PARAMETERS[TIMING_COUNT] = {
    [TIMING_CLOCK_PERIOD] = {"clock period", RULE_TIMING_CLOCK_RATE, false},
    [TIMING_CLOCK_LOW] = {"clock low", RULE_TIMING_CLOCK_LOW, false},
    [TIMING_CLOCK_HIGH] = {"clock high", RULE_TIMING_CLOCK_HIGH, false},
    [TIMING_READ_PERIOD] = {"/RD period", RULE_TIMING_CLOCK_RATE, true},
    [TIMING_READ_LOW] = {"/RD low", RULE_TIMING_CLOCK_LOW, true},
    [TIMING_READ_HIGH] = {"/RD high", RULE_TIMING_CLOCK_HIGH, true},
    [TIMING_DATA_SETUP] = {"data set-up", RULE_TIMING_DATA_SETUP, false},
    [TIMING_DATA_HOLD] = {"data hold", RULE_TIMING_DATA_HOLD, false},
    [TIMING_START_SETUP] = {"START set-up", RULE_TIMING_START_SETUP, false},
    [TIMING_START_HOLD] = {"START hold", RULE_TIMING_START_HOLD, false},
    [TIMING_STOP_SETUP] = {"STOP set-up", RULE_TIMING_STOP_SETUP, false},
    [TIMING_BUS_FREE] = {"bus free", RULE_TIMING_BUS_FREE, false},
    [TIMING_CS_SETUP] = {"/CS set-up", RULE_TIMING_CS_SETUP, false},
    [TIMING_CS_HOLD] = {"/CS hold", RULE_TIMING_CS_HOLD, false},
    [TIMING_CS_PULSE] = {"/CS high", RULE_TIMING_CS_PULSE, false},
};

Rule timing_rule(TimingParameter parameter)
{
    return PARAMETERS[parameter].rule;
}

const char *timing_parameter_name(TimingParameter parameter)
{
    return PARAMETERS[parameter].name;
}

static void update_threshold(TimingChecker *checker, TimingParameter parameter)
{
    const TimingLimit *limit = &checker->table->limits[parameter];
    const TimingMargin *margin = &checker->margins[parameter];
    SimTime slack = time_max(margin->measured - margin->limit, 0);
    /* An interval that starts at TIME_LONG_AGO never happened, and is at least TIME_LIMIT. */
    checker->notable_below[parameter] = !limit->symbol  ? 0
                                        : !margin->seen ? TIME_LIMIT
                                                        : limit->least[checker->column] + slack;
}

void timing_init(TimingChecker *checker, const TimingTable *table, Protocol protocol)
{
    *checker = (TimingChecker){.table = table, .protocol = protocol};
    timing_set_supply(checker, 0);
}

void timing_set_supply(TimingChecker *checker, Millivolts vdd)
{
    Millivolts high_from = checker->table->high_supply_from;
    checker->vdd = vdd;
    checker->column = high_from != 0 && vdd >= high_from ? HIGH_SUPPLY : LOW_SUPPLY;
    for (TimingParameter parameter = 0; parameter < TIMING_COUNT; parameter++) {
        update_threshold(checker, parameter);
    }
}

static double hertz_of(SimTime period)
{
    return 1 / time_seconds(time_max(period, 1));
}

LimitText timing_limit_text(const TimingTable *table, TimingParameter parameter)
{
    const TimingLimit *limit = &table->limits[parameter];
    bool is_rate = timing_rule(parameter) == RULE_TIMING_CLOCK_RATE;
    Quantity values[SUPPLY_COLUMNS];
    for (unsigned column = 0; column < SUPPLY_COLUMNS; column++) {
        SimTime least = limit->least[column];
        values[column] = is_rate ? frequency_text(hertz_of(least)) : time_text(least);
    }
    LimitText result;
    int used = snprintf(result.text, sizeof result.text, "%s %s",
                        limit->typical ? "typically"
                        : is_rate      ? "at most"
                                       : "at least",
                        values[LOW_SUPPLY].text);
    if (table->high_supply_from != 0 && limit->least[LOW_SUPPLY] != limit->least[HIGH_SUPPLY]) {
        snprintf(result.text + used, sizeof result.text - (size_t)used, "; %s from VDD %.1f V",
                 values[HIGH_SUPPLY].text, volts(table->high_supply_from));
    }
    size_t length = strlen(result.text);
    snprintf(result.text + length, sizeof result.text - length, "%s%s%s",
             limit->most ? "; at most " : "", limit->most ? time_text(limit->most).text : "",
             limit->assumed || table->assumed ? " (assumed)" : "");
    return result;
}

/* Says what was measured against which limit, and records both. */
static void describe(Finding *finding, const TimingChecker *checker, TimingMeasurement measurement,
                     const char *ending)
{
    TimingParameter parameter = measurement.parameter;
    const TimingLimit *limit = &checker->table->limits[parameter];
    SimTime least = limit->least[checker->column];
    char supply[48] = "";
    int used = 0;
    if (checker->table->high_supply_from != 0 && !limit->typical) {
        used = snprintf(supply, sizeof supply, " at VDD %.2f V", volts(checker->vdd));
    }
    if (limit->assumed || checker->table->assumed) {
        snprintf(supply + used, sizeof supply - (size_t)used, " (assumed)");
    }
    if (timing_rule(parameter) == RULE_TIMING_CLOCK_RATE) {
        Pin clock = PARAMETERS[parameter].reads ? PIN_RD : protocol_clock(checker->protocol);
        finding_measure(finding, hertz_of(measurement.length), hertz_of(least), "Hz");
        finding_describe(finding, "%s ran at %s; %s allows at most %s%s%s", pin_label(clock),
                         frequency_text(finding->measured).text, limit->symbol,
                         frequency_text(finding->limit).text, supply, ending);
        return;
    }
    finding_measure(finding, (double)measurement.length / TIME_NS, (double)least / TIME_NS, "ns");
    finding_describe(finding, "The %s time was %s; %s %s %s%s%s", PARAMETERS[parameter].name,
                     time_text(measurement.length).text, limit->symbol,
                     limit->typical ? "is typically" : "must be at least", time_text(least).text,
                     supply, ending);
}

/* From 1 for a limit just met, down to 0. */
static double share_of_limit(const Finding *finding, Rule rule)
{
    return rule == RULE_TIMING_CLOCK_RATE ? finding->limit / finding->measured
                                          : finding->measured / finding->limit;
}

static void report_fault(const TimingChecker *checker, Sim *sim, int chip,
                         TimingMeasurement measurement, bool new_worst)
{
    Rule rule = timing_rule(measurement.parameter);
    const TimingTable *table = checker->table;
    const TimingLimit *limit = &table->limits[measurement.parameter];
    Finding *finding = findings_raise(&sim->findings, rule, chip, measurement.time, sim->transfer);
    if (!finding) {
        finding = new_worst ? findings_get(&sim->findings, rule, chip) : NULL;
        double share = (double)measurement.length / (double)limit->least[checker->column];
        bool too_long =
            finding && rule != RULE_TIMING_CLOCK_RATE && finding->measured > finding->limit;
        if (!finding || (share >= share_of_limit(finding, rule) && !too_long)) {
            return;
        }
    }
    describe(finding, checker, measurement, "");
    bool unsure = limit->typical || limit->assumed || table->assumed;
    finding_grade(finding, unsure ? SEVERITY_WARNING : SEVERITY_ERROR);
    finding_advise(finding, "%s", rule_info(rule)->hint);
    if (table->high_supply_from > checker->vdd && measurement.length >= limit->least[HIGH_SUPPLY]) {
        finding_advise(finding,
                       "%s This timing needs a VDD of %.1f V or more; if the board has "
                       "that, say so with --vdd.",
                       rule_info(rule)->hint, volts(table->high_supply_from));
    }
}

static void report_doubt(const TimingChecker *checker, Sim *sim, int chip,
                         TimingMeasurement measurement, SimTime estimated)
{
    Finding *finding = findings_raise(&sim->findings, RULE_TIMING_UNRESOLVED, chip,
                                      measurement.time, sim->transfer);
    if (!finding) {
        return;
    }
    char ending[128];
    if (estimated > 0) {
        snprintf(ending, sizeof ending,
                 ", but the MCU's speed is an estimate, and the interval may be as long as %s",
                 time_text(measurement.length + estimated).text);
        finding_advise(finding, "Add a delay to be sure, or measure it on the board.");
    } else {
        snprintf(ending, sizeof ending, ", but samples are %s apart, so it may be fine",
                 time_text(sim->resolution).text);
    }
    describe(finding, checker, measurement, ending);
}

void timing_judge(TimingChecker *checker, Sim *sim, int chip, TimingMeasurement measurement)
{
    TimingParameter parameter = measurement.parameter;
    if (measurement.length >= checker->notable_below[parameter]) {
        return;
    }
    SimTime least = checker->table->limits[parameter].least[checker->column];
    TimingMargin *margin = &checker->margins[parameter];
    bool new_worst = !margin->seen || measurement.length - least < margin->measured - margin->limit;
    if (new_worst) {
        *margin = (TimingMargin){true, measurement.length, least, measurement.time};
        update_threshold(checker, parameter);
    }
    SimTime shortfall = least - measurement.length;
    if (shortfall <= 0) {
        return;
    }
    SimTime estimated = sim_doubt(sim, measurement.time - measurement.length, measurement.time);
    if (shortfall > sim->resolution + estimated) {
        report_fault(checker, sim, chip, measurement, new_worst || sim->doubts.count > 0);
    } else {
        report_doubt(checker, sim, chip, measurement, estimated);
    }
}

/* A warning, because no datasheet says what goes wrong. */
void timing_judge_long(const TimingChecker *checker, Sim *sim, int chip,
                       TimingMeasurement measurement)
{
    TimingParameter parameter = measurement.parameter;
    const TimingLimit *limit = &checker->table->limits[parameter];
    if (measurement.length - sim->resolution <= limit->most) {
        return;
    }
    Finding *finding = findings_raise(&sim->findings, timing_rule(parameter), chip,
                                      measurement.time, sim->transfer);
    finding_grade(finding, SEVERITY_WARNING);
    finding_measure(finding, (double)measurement.length / TIME_NS, (double)limit->most / TIME_NS,
                    "ns");
    finding_describe(finding, "The %s time was %s inside a frame; %s must be at most %s",
                     PARAMETERS[parameter].name, time_text(measurement.length).text, limit->symbol,
                     time_text(limit->most).text);
    finding_advise(finding, "Raise the bus clock, and keep long delays and interrupts out of the "
                            "time when /CS is low.");
}
