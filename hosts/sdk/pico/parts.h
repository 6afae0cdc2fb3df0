#pragma once

/* What the Pico's files share. */

#include "hosts/sdk/core/pads.h"

#include <segsim_pico.h>

/* ASSUMED: a pin call is inlined to a store on the single-cycle port, unless the optimiser is off.
 */
#define PIN_COST ((Cost){2, 20})
#define CALL_COST ((Cost){12, 60})

/* After a pin has been given a function. The controllers take those that are theirs. */
void segsim_pico_route(uint pin, gpio_function_t function);
