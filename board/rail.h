#pragma once

#include "sim/time.h"

/* A supply that moves to its target in small steps, so that a chip sees each threshold crossed. */
typedef struct {
    Millivolts level;
    Millivolts from;
    Millivolts target;
    SimTime began;
    SimTime duration;
} Rail;

/* Both return when rail_step() is next due, or TIME_NEVER once the target is reached. */
SimTime rail_aim(Rail *rail, SimTime now, Millivolts target, SimTime ramp);
SimTime rail_step(Rail *rail);
