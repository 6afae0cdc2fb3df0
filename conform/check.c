#include "conform/checks/check.h"

#include "conform/bench/words.h"

static const Check *const GROUPS[] = {COLD_CHECKS, PIXEL_CHECKS,  FEATURE_CHECKS, TRAFFIC_CHECKS,
                                      WARM_CHECKS, CORNER_CHECKS, FAULT_CHECKS,   COST_CHECKS};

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

bool trial_skip(Trial *trial, const char *why)
{
    REWRITE(trial->remark, "%s", why);
    trial->skipped = true;
    return true;
}
