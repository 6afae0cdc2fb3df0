#pragma once

#include "io/error.h"

/* Told now and then how far a file has got, from 0 to 1. Returning false stops the work, with
 * the reason in `error`. */
typedef struct {
    bool (*report)(void *context, double fraction, Error *error);
    void *context;
} Progress;

static inline bool progress_report(Progress progress, double fraction, Error *error)
{
    return !progress.report || progress.report(progress.context, fraction, error);
}
