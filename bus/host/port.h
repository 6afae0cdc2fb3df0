#pragma once

/* Shorthands for the files behind bus/host.h. */

#include "bus/host.h"

static inline void drive(const Host *host, Pin pin, Drive level)
{
    host->port.drive(host->port.context, pin, level);
}

static inline void delay(const Host *host, SimTime duration)
{
    host->port.wait(host->port.context, duration);
}

static inline bool is_high(const Host *host, Pin pin)
{
    return host->port.level(host->port.context, pin);
}

/* Waits until the bus has been quiet for a clock phase, which covers tBUF and tCS. */
void host_keep_distance(const Host *host);
/* Ends a transfer: the bus is quiet from now on, and the next step may start straight away. */
void host_rest(Host *host);
