#pragma once

/* The darkness of each segment over time. To find it at some moment, start from clear glass
 * crystal_memory() earlier and feed in the outputs since. */

#include "glass/meter.h"
#include "glass/panel.h"

/* Zero it for clear glass. Indexed like the panel's segments. */
typedef struct {
    float darkness[MAX_SEGMENTS];    /* from 0, clear, to 1 */
    float mean_square[MAX_SEGMENTS]; /* of the recent voltage */
} Crystal;

/* Lets `duration` pass with these voltages on the pins. */
void crystal_drive(Crystal *crystal, const Panel *panel, Curve curve, const Outputs *outputs,
                   SimTime duration);

/* Jumps to where a steady exposure would leave it. */
void crystal_settle(Crystal *crystal, const Panel *panel, Curve curve, const Exposure *exposure);

/* After this long, less than 1% is left of what went before. */
SimTime crystal_memory(const Panel *panel);
