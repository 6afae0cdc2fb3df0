#include "sim/sim.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

Finding *sim_raise(Sim *sim, Rule rule, int chip)
{
    return findings_raise(&sim->findings, rule, chip, sim->now, sim->transfer);
}

void sim_append_meaning(Sim *sim, const char *format, ...)
{
    size_t used = strlen(sim->meaning);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(sim->meaning + used, sizeof sim->meaning - used, format, arguments);
    va_end(arguments);
}
