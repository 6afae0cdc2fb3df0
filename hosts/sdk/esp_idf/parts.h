#pragma once

/* What ESP-IDF's files share. */

#include "hosts/sdk/core/pads.h"

/* ASSUMED: a store to a GPIO register crosses to the 80 MHz bus, and gpio_set_level() checks its
 * arguments first. */
#define REGISTER_COST ((Cost){8, 16})
#define CALL_COST ((Cost){24, 90})
#define DRIVER_COST ((Cost){1200, 6000})

/* Lets another task have a turn, if this one has had a long one. */
void segsim_tasks_share(void);
