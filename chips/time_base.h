#pragma once

/* The eight-stage time base and two-stage watchdog behind /IRQ, as functions of the tick count. */

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool running;
    unsigned prescale; /* the input is the system clock over 2 to this power */
    int64_t count;     /* at tick `since`; the bits above the eighth are the watchdog's */
    int64_t since;
} TimeBase;

void time_base_start(TimeBase *base, int64_t tick);
void time_base_stop(TimeBase *base, int64_t tick);
void time_base_set_prescale(TimeBase *base, int64_t tick, unsigned prescale);
void time_base_clear(TimeBase *base, int64_t tick);
void time_base_clear_watchdog(TimeBase *base, int64_t tick);

/* Each returns whether its output is active, and sets the tick of the next change or INT64_MAX. */
bool time_base_output(const TimeBase *base, int64_t tick, int64_t *until);
bool time_base_timed_out(const TimeBase *base, int64_t tick, int64_t *until);
