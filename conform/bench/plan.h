#pragma once

/* What a driver is to be tried on. */

#include "conform/bench/field.h"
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
    Wiring wiring;
} Conditions;

typedef struct {
    Declaration adapter;
    Picture wired; /* what the panel and has_pixel() leave */
    Field field;   /* for a driver that prints */
    Panel *panel;  /* NULL if none is named */

    const ChipModel *model;
    Range vdd, pin_time;
    Conditions usual; /* those of all checks but the corners */
    Setup board;      /* for what Conditions leave unsaid */
    LinkHello hello;
    LinkMcu mcu;
    Policy policy;
    bool intends_package[MAX_PACKAGES];
    bool is_relative; /* of the part that the adapter opens, whose limits may be others */
    bool has_mcu;     /* the simulated one, whose pins are wired as `mcu` says */
    bool is_avr;
    bool has_own_speed; /* its code is timed, so a pin call has no one cost to vary */
} Plan;

/* Takes the chip and the board's wiring from the adapter's segsim_open(), where options are silent.
 */
bool plan_take_hello(Plan *plan, const LinkHello *hello, Error *error);
/* Options come first, then the adapter's declaration, then its segsim_open(). */
bool plan_take_intent(Plan *plan, Intent options, const Declaration *adapter, Error *error);
void plan_free(Plan *plan);

/* With no panel: the bench reads the glass itself, and loads it only once. */
Setup plan_setup(const Plan *plan, const Conditions *conditions);

static inline bool plan_has(const Plan *plan, Call call)
{
    return plan->adapter.calls & CALL_BIT(call);
}

static inline bool plan_has_pixels(const Plan *plan)
{
    return plan->adapter.calls & PIXEL_CALLS;
}

/* The PCF8576 packs only the rows in use into a byte. */
static inline unsigned bits_sent_for_a_cell(const ChipModel *model, unsigned duty)
{
    return model->cascades ? duty : model->cell_bits;
}

static inline bool range_has(Range range, int64_t value)
{
    return value >= range.least && value <= range.most;
}
