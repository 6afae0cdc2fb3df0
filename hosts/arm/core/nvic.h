#pragma once

/* Which exception comes next. They go by their numbers, so that IRQ 0 is 16. */

#include <stdbool.h>
#include <stdint.h>

enum { NMI = 2, SVCALL = 11, PENDSV = 14, SYSTICK = 15, FIRST_IRQ = 16, EXCEPTION_COUNT = 128 };
enum { NO_EXCEPTION = 0, THREAD_PRIORITY = 256 };

typedef struct {
    uint64_t words[2];
} ExceptionSet;

typedef struct {
    ExceptionSet enabled, pending, active;
    uint8_t priorities[EXCEPTION_COUNT];
    uint8_t asserted[EXCEPTION_COUNT]; /* by how many peripherals */
    unsigned grouping;                 /* PRIGROUP */
    unsigned current;
} Nvic;

static inline bool exception_in(const ExceptionSet *set, unsigned number)
{
    return set->words[number / 64] >> number % 64 & 1;
}

static inline void exception_put(ExceptionSet *set, unsigned number, bool is_in)
{
    uint64_t bit = UINT64_C(1) << number % 64;
    set->words[number / 64] = (set->words[number / 64] & ~bit) | (is_in ? bit : 0);
}

void nvic_reset(Nvic *nvic);
/* The most urgent one that is pending and enabled. */
unsigned nvic_next(const Nvic *nvic);
/* The part of a priority that decides whether it preempts. Lower is more urgent. */
int nvic_group(const Nvic *nvic, unsigned priority);
int nvic_group_of(const Nvic *nvic, unsigned number);
/* That of the most urgent active exception, or THREAD_PRIORITY. */
int nvic_running_group(const Nvic *nvic);
