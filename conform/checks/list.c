#include "conform/checks/check.h"

static const Check *const GROUPS[] = {COLD_CHECKS,    PIXEL_CHECKS, PRINT_CHECKS,  FEATURE_CHECKS,
                                      TRAFFIC_CHECKS, WARM_CHECKS,  CORNER_CHECKS, FAULT_CHECKS,
                                      LEVEL_CHECKS,   COST_CHECKS};

const Check *check_at(size_t index)
{
    for (size_t group = 0; group < LENGTH(GROUPS); group++) {
        for (const Check *check = GROUPS[group]; check->name; check++) {
            if (index-- == 0) {
                return check;
            }
        }
    }
    return NULL;
}
