#pragma once

/* The bus lines as voltages. A driven line moves at once; one that is let go rises along its RC
 * curve, and counts as low until it crosses the chips' threshold. */

#include "bus/levels.h"
#include "bus/protocol.h"
#include "sim/sim.h"

/* What the user says of the board. Each is 0 if it is not given. */
typedef struct {
    Millivolts host_volts; /* the host's high level and the pull-ups' rail; otherwise VDD */
    double pullup;         /* ohms */
    double capacitance;    /* farads */
} Wiring;

/* ASSUMED where only the other is given: the usual resistor, and two pins with no wire. */
#define USUAL_PULLUP 4700.0
#define LEAST_CAPACITANCE 20e-12

/* ln(7/3): a rise from 30% to 70%, in time constants. */
#define RISE_IN_TAUS 0.8472978603872037

/* A line's voltage from `since` on. */
typedef struct {
    SimTime since;
    double from, to;
    double tau; /* seconds; 0 if it is at `to` throughout */
} LineCurve;

typedef struct {
    double high, low; /* VIH and VIL */
} Thresholds;

typedef enum { MEASURE_HIGH, MEASURE_LOW, MEASURE_RISE, MEASURE_FALL, MEASURE_KINDS } MeasureKind;

/* What an oscilloscope shows of a line: a settled level in millivolts, or an edge's time between
 * 30% and 70%. It holds until the next of its kind. */
typedef struct {
    Pin pin;
    MeasureKind kind;
    int64_t value;
    int64_t doubt; /* either way */
} LineMeasure;

typedef enum {
    HELD_BY_NONE,
    HELD_LOW_BY_HOST,
    HELD_HIGH_BY_HOST,
    HELD_LOW_BY_CHIP,
    HELD_HIGH_BY_CHIP
} LineHolder;

typedef struct {
    LineHolder holder;
    bool by_host;  /* it was the host that let go, */
    SimTime since; /* at this time */
    double from;   /* and voltage */
    SimTime fell;  /* when the host last pulled it low */
    struct {
        int64_t value, doubt;
    } measures[MEASURE_KINDS];
    unsigned measured; /* a bit for each kind */
} BusLine;

typedef struct {
    Wiring wiring;
    Protocol protocol;
    bool modelled; /* some of the wiring is given; if not, `each` is not kept up */
    bool measured;

    /* These follow from the wiring, the chips and VDD. */
    Thresholds thresholds;
    double vdd, host;    /* volts */
    double rail;         /* where a line that is let go ends up */
    double own_ohms;     /* the chip's pull-up, or 0 */
    double ohms, farads; /* 0 for ideal edges */
    double chip_low;     /* the data line, while a chip pulls it down */

    BusLine each[PIN_COUNT];
    PinMask driven_high, let_go, pulled_by_chip; /* at some time in the run */
} BusLines;

double line_volts(LineCurve curve, SimTime time);
SimTime rise_time(double ohms, double farads);

void lines_init(BusLines *lines, Protocol protocol, Wiring wiring);
/* `tables` has an entry for each chip, which may be NULL. */
void lines_set_supply(BusLines *lines, Millivolts vdd, const LevelTable *const *tables, int count);
void lines_measure(BusLines *lines, LineMeasure measure);

/* Call when a pin's drivers have changed. Updates `sim->nets.rising`, and the event that ends it.
 */
void lines_follow(BusLines *lines, Sim *sim, Pin pin, bool by_host);
/* Takes the nets as they stand, and as long settled. */
void lines_preset(BusLines *lines, Sim *sim);

LineCurve lines_curve(const BusLines *lines, const Sim *sim, Pin pin);
/* How long the chips take to see a line that is let go at `from` volts. */
SimTime lines_delay(const BusLines *lines, double from);
/* The levels as the host reads them. */
PinMask lines_host_levels(const BusLines *lines, const Sim *sim);

/* Where a chip with this table holds the data line against the pull-ups. */
double lines_low_level(const BusLines *lines, const LevelTable *table);
