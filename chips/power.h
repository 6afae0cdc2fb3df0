#pragma once

#include "sim/sim.h"

typedef enum {
    VLCD_NONE,
    VLCD_UP_TO_VDD,
    VLCD_INDEPENDENT, /* it has a range of its own, and may be above VDD */
    VLCD_LOW_RAIL,
} VlcdRole;

/* In microamps, with no load. */
typedef struct {
    double at_3v, at_5v;
    enum { CURRENT_TYPICAL, CURRENT_MAXIMUM, CURRENT_ASSUMED } basis;
} Current;

/* Limits that are taken from a relative's datasheet. To break one is a warning. */
enum { ASSUMED_VDD = 1, ASSUMED_VLCD = 2, ASSUMED_WAIT = 4, ASSUMED_RESET = 8 };

typedef struct {
    Millivolts default_vdd;
    Millivolts min_vdd;
    Millivolts max_vdd;
    Millivolts resets_below; /* 0 if that is `min_vdd` */
    VlcdRole vlcd;
    Millivolts min_vop;   /* unless VLCD is only bounded by VDD */
    Millivolts max_vop;   /* if it is independent */
    bool vdd_before_vlcd; /* the datasheet asks for an order */
    SimTime reset_time;   /* from VDD in range to the first transfer */
    SimTime min_off_time; /* 0 if the datasheet sets no condition for a clean reset */
    int32_t min_slew;     /* mV a millisecond; 0 for any */
    bool software_reset;  /* a command makes up for a failed reset */
    unsigned assumed;
    Current standby, oscillating, running;
} PowerSpec;

/* The supplies as a chip sees them. */
typedef struct {
    Millivolts vdd;
    Millivolts vlcd;
    bool vlcd_separate; /* otherwise it is wired for full drive: to VDD, or to VSS as a low rail */
} Supplies;

typedef struct {
    Supplies supplies;
    bool on;
    SimTime on_since;
    SimTime at_zero_since; /* TIME_NEVER while VDD is above zero */
    SimTime left_zero;
    SimTime longest_off;   /* since the chip last held a charge */
    Millivolts lowest;     /* since it left its range */
    bool charged;          /* VDD has been well above zero since it was last there */
    bool vlcd_rose;        /* at the last change */
    bool used;             /* it has taken a transfer since it came on */
    bool ran_before;       /* the display ran before the supply was last lost */
    char reset_fault[160]; /* why the registers are undefined; empty when they are not */
} Power;
