#pragma once

/* Follows a measured supply in steps that its noise does not make. */

#include "traces/captures/recording/gauge.h"

typedef struct {
    Swing swing;
    float leap; /* a sample this far from `level` is a real change */
    float level;
    double reported;
    double sum;
    unsigned count;
} SupplyMeter;

void supply_meter_start(SupplyMeter *meter, const Swing *swing, float first);
/* Returns the supply as it is now known, in volts. */
double supply_meter_put(SupplyMeter *meter, float sample);

/* The usual supply that is within `doubt` of the level, or else NAN. */
double usual_supply(double level, double doubt);
