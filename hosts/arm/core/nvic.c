#include "hosts/arm/core/nvic.h"

static int priority_of(const Nvic *nvic, unsigned number)
{
    return number == NMI ? -2 : nvic->priorities[number];
}

static unsigned most_urgent(const Nvic *nvic, ExceptionSet set)
{
    unsigned best = NO_EXCEPTION;
    for (unsigned i = 0; i < 2; i++) {
        for (uint64_t left = set.words[i]; left; left &= left - 1) {
            unsigned number = i * 64 + (unsigned)__builtin_ctzll(left);
            if (best == NO_EXCEPTION || priority_of(nvic, number) < priority_of(nvic, best)) {
                best = number;
            }
        }
    }
    return best;
}

void nvic_reset(Nvic *nvic)
{
    *nvic = (Nvic){.enabled = {{(1U << FIRST_IRQ) - 1}}};
}

unsigned nvic_next(const Nvic *nvic)
{
    return most_urgent(nvic, (ExceptionSet){{nvic->pending.words[0] & nvic->enabled.words[0],
                                             nvic->pending.words[1] & nvic->enabled.words[1]}});
}

int nvic_group(const Nvic *nvic, unsigned priority)
{
    return (int)(priority & ~((2U << nvic->grouping) - 1));
}

int nvic_group_of(const Nvic *nvic, unsigned number)
{
    return number == NMI ? priority_of(nvic, NMI) : nvic_group(nvic, nvic->priorities[number]);
}

int nvic_running_group(const Nvic *nvic)
{
    unsigned number = most_urgent(nvic, nvic->active);
    return number == NO_EXCEPTION ? THREAD_PRIORITY : nvic_group_of(nvic, number);
}
