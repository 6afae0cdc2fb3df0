#pragma once

/* Integrates the COM and SEG waveforms into the voltage that each pixel feels. */

#include "sim/outputs.h"

/* Volts across each pixel, COM minus SEG. Zero for pixels that the chip does not drive. */
typedef struct {
    double rms[MAX_COMS][MAX_SEGS];
    double dc[MAX_COMS][MAX_SEGS];
} Exposure;

/* Zero it to start. */
typedef struct {
    double seconds;
    double sum[MAX_COMS][MAX_SEGS];
    double sum_of_squares[MAX_COMS][MAX_SEGS];
} Meter;

void meter_add(Meter *meter, const Outputs *outputs, SimTime duration);
void meter_read(const Meter *meter, Exposure *exposure);
