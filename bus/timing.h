#pragma once

#include "bus/levels.h"
#include "bus/protocol.h"
#include "sim/sim.h"

/* Every limit is a least time. A highest clock rate is kept as its period. */
typedef enum {
    TIMING_CLOCK_PERIOD,
    TIMING_CLOCK_LOW,
    TIMING_CLOCK_HIGH,
    TIMING_READ_PERIOD,
    TIMING_READ_LOW,
    TIMING_READ_HIGH,
    TIMING_DATA_SETUP,
    TIMING_DATA_HOLD,
    TIMING_START_SETUP,
    TIMING_START_HOLD,
    TIMING_STOP_SETUP,
    TIMING_BUS_FREE,
    TIMING_CS_SETUP,
    TIMING_CS_HOLD,
    TIMING_CS_PULSE,
    TIMING_COUNT
} TimingParameter;

enum { LOW_SUPPLY, HIGH_SUPPLY, SUPPLY_COLUMNS };

typedef struct {
    const char *symbol; /* the datasheet's; NULL if the chip has no such limit */
    SimTime least[SUPPLY_COLUMNS];
    bool typical; /* the datasheet gives no guaranteed value */
    bool assumed; /* it is a relative's figure. Either way a breach is only a warning */
    SimTime most; /* a four-wire clock's longest pulse inside a frame; 0 for any */
} TimingLimit;

/* The longest rise or fall, between 30% and 70%. */
typedef struct {
    const char *symbol;
    SimTime most[SUPPLY_COLUMNS]; /* 0 for any */
    /* The first column is for clocks of this period or more. If 0, it is that of the table's own
     * first column. */
    SimTime slow_period;
    bool typical;
    bool assumed;
} EdgeLimit;

/* A datasheet's AC table. */
typedef struct {
    Millivolts high_supply_from; /* 0 if there is one column */
    TimingLimit limits[TIMING_COUNT];
    SimTime spike_filter[SUPPLY_COLUMNS];
    SimTime output_delay[SUPPLY_COLUMNS];
    const char *output_symbol;
    bool output_assumed;
    EdgeLimit rise, fall;
    const LevelTable *levels; /* NULL if nothing is known */
    bool cs_setup_to_rise;    /* /CS set-up ends at the first rising clock edge, not at any */
    bool assumed;             /* the whole table is a relative's */
    bool write_only;          /* a four-wire chip with no /RD pin */
} TimingTable;

/* The measurement that came closest to its limit, or broke it furthest. */
typedef struct {
    bool seen;
    SimTime measured;
    SimTime limit;
    SimTime time;
} TimingMargin;

typedef struct {
    const TimingTable *table;
    Protocol protocol;
    Millivolts vdd;
    unsigned column;
    SimTime notable_below[TIMING_COUNT]; /* anything longer is neither a fault nor a new worst */
    TimingMargin margins[TIMING_COUNT];
} TimingChecker;

typedef struct {
    TimingParameter parameter;
    SimTime length;
    SimTime time;
} TimingMeasurement;

Rule timing_rule(TimingParameter parameter);
/* "clock low", "/RD period". */
const char *timing_parameter_name(TimingParameter parameter);

typedef struct {
    char text[96];
} LimitText;

/* "at least 4.7 us; 1.3 us from VDD 3.0 V". */
LimitText timing_limit_text(const TimingTable *table, TimingParameter parameter);

void timing_init(TimingChecker *checker, const TimingTable *table, Protocol protocol);
void timing_set_supply(TimingChecker *checker, Millivolts vdd);
void timing_judge(TimingChecker *checker, Sim *sim, int chip, TimingMeasurement measurement);
/* For a pulse that is longer than its limit's `most`. */
void timing_judge_long(const TimingChecker *checker, Sim *sim, int chip,
                       TimingMeasurement measurement);
