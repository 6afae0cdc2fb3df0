#pragma once

/* A datasheet's DC table, as far as it concerns the bus pins. */

#include "sim/time.h"

#include <stdbool.h>

/* A figure that is a straight line in VDD. */
typedef struct {
    int32_t at_3v, at_5v;
} ByVdd;

// clang-format off
#define SHARE_OF_VDD(percent) {30 * (percent), 50 * (percent)}
#define ABOVE_VDD(millivolts) {3000 + (millivolts), 5000 + (millivolts)}
// clang-format on

/* A figure of zero is not given, and is not judged. One that is assumed is a warning at most. */
typedef struct {
    ByVdd high, low;   /* VIH and VIL, in millivolts */
    ByVdd most;        /* an input's absolute maximum */
    ByVdd sink_ua;     /* the data line's IOL, */
    ByVdd sink_mv;     /* and the VOL at which it is given */
    ByVdd pullup_ohms; /* the chip's own, to VDD */
    bool assumed;      /* of `high` and `low` */
    bool most_assumed;
    bool sink_assumed;
} LevelTable;

static inline double by_vdd(ByVdd figure, double vdd)
{
    double value = figure.at_3v + (figure.at_5v - figure.at_3v) * (vdd - 3) / 2;
    return value > 0 ? value : 0;
}

static inline double volts_by_vdd(ByVdd millivolts, double vdd)
{
    return by_vdd(millivolts, vdd) / 1000;
}
