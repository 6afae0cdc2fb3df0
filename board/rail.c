#include "board/rail.h"

#include <stdlib.h>

enum { STEP_MILLIVOLTS = 10 };

static SimTime next_due(const Rail *rail)
{
    if (rail->level == rail->target) {
        return TIME_NEVER;
    }
    int span = abs(rail->target - rail->from);
    int travelled = abs(rail->level - rail->from) + STEP_MILLIVOLTS;
    return rail->began + scale_down(rail->duration, travelled < span ? travelled : span, span);
}

SimTime rail_aim(Rail *rail, SimTime now, Millivolts target, SimTime ramp)
{
    *rail = (Rail){.level = ramp > 0 ? rail->level : target,
                   .from = rail->level,
                   .target = target,
                   .began = now,
                   .duration = ramp};
    return next_due(rail);
}

SimTime rail_step(Rail *rail)
{
    Millivolts left = rail->target - rail->level;
    rail->level += abs(left) < STEP_MILLIVOLTS ? left
                   : left > 0                  ? STEP_MILLIVOLTS
                                               : -STEP_MILLIVOLTS;
    return next_due(rail);
}
