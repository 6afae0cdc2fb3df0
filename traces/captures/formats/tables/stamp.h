#pragma once

/* The time column of a table. */

#include "sim/time.h"

#include <stdbool.h>

static const char UNICODE_MINUS[] = "\xE2\x88\x92";

/* Calendar times, and seconds since 1970, count from the first row. Others are kept as they are. */
typedef struct {
    SimTime unit;
    bool started;
    int64_t origin_seconds;
    SimTime origin_fraction;
} TimeColumn;

typedef enum { STAMP_READ, STAMP_MALFORMED, STAMP_TOO_FAR } StampResult;

/* The unit in a heading such as "Time [s]", "time_us" or "nanoseconds"; 0 if it has none. */
SimTime stamp_unit_in(const char *heading);

/* 3 for a unit of 1000 ps. */
int stamp_exponent(SimTime unit);

/* Reads "-0.25", "0,25", "2.5e-6", "250 µs" or "2022-06-24T18:51:08.852+00:00". */
StampResult stamp_read(TimeColumn *column, const char *cell, SimTime *time);

/* Whether the cell starts as a number does, so that its row is data rather than a remark. */
bool stamp_looks_numeric(const char *cell);
