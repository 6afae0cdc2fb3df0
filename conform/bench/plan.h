#pragma once

/* What a driver is to be tried on. */

#include "conform/wire.h"
#include "hosts/link/message.h"
#include "run/run.h"

/* 0 to 0 means that nothing is declared. */
typedef struct {
    int64_t least, most;
} Range;

/* What the driver's author says it is meant for. */
typedef struct {
    Range vdd;            /* in millivolts */
    Range pin_time;       /* SimTimes */
    const char *packages; /* with commas between; NULL for none */
} Intent;

/* One board and MCU. */
typedef struct {
    const ChipPackage *package;
    Millivolts vdd;
    SimTime pin_time; /* 0 leaves it to the driver's host */
    double oscillator;
    uint64_t seed;
    bool test2_high;
} Conditions;

typedef struct {
    const ChipModel *model;
    Millivolts vlcd; /* 0 if it is wired for full drive */
    Frequency oscin;
    LinkMcu mcu;
    Range vdd, pin_time;
    bool intends_package[MAX_PACKAGES];
    Conditions usual; /* those of all checks but the corners */
    Declaration adapter;
    Policy policy;
} Plan;

/* Takes the chip and the board's wiring from the adapter's segsim_open(), where options are silent.
 */
bool plan_take_hello(Plan *plan, const LinkHello *hello, Error *error);
/* Options come first, then the adapter's declaration, then its segsim_open(). */
bool plan_take_intent(Plan *plan, Intent options, const Declaration *adapter,
                      const LinkHello *hello, Error *error);

Setup plan_setup(const Plan *plan, const Conditions *conditions);

static inline bool plan_has(const Plan *plan, Call call)
{
    return plan->adapter.calls & CALL_BIT(call);
}

static inline bool range_has(Range range, int64_t value)
{
    return value >= range.least && value <= range.most;
}
