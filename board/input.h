#pragma once

#include "bus/lines.h"
#include "sim/sim.h"

typedef enum { SUPPLY_VDD, SUPPLY_VLCD, SUPPLY_COUNT } Supply;

typedef enum {
    FAULT_NONE,
    FAULT_ABSENT, /* the chips neither hear nor answer, until FAULT_NONE */
    FAULT_NACK, /* after `after` more written bytes, one is refused with the rest of its transfer */
} Fault;

typedef enum {
    INPUT_WAIT,   /* only lets time pass */
    INPUT_DRIVE,  /* sets the host's drive of all pins at once */
    INPUT_SAMPLE, /* the host reads a pin, which matters to `timing.read-early` */
    INPUT_SUPPLY,
    INPUT_OSCIN,
    INPUT_SOURCE, /* a recording takes over the pins; its first levels are not edges */
    INPUT_FAULT,
    INPUT_MEASURE, /* what an oscilloscope shows of a line, from now on */
    INPUT_DOUBT,   /* the time since the host last acted may really have been longer */
} InputKind;

/* All that ever changes a board. The same inputs on the same configuration give the same run,
 * which is what rewinding, recording and following a live run rest on. */
typedef struct {
    SimTime time;
    union {
        Driver drive;
        Pin sample;
        struct {
            SimTime ramp;
            Millivolts level;
            Supply which;
        } supply;
        Frequency oscin;
        struct {
            SimTime resolution;
            Source kind;
            PinMask levels;
        } source;
        struct {
            Fault kind;
            uint32_t after;
        } fault;
        LineMeasure measure;
        SimTime doubt;
    };
    InputKind kind;
} BoardInput;
