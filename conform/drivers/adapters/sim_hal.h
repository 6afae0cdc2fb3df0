#pragma once

/* The reference drivers' hardware layer, on segsim. */

#include "lcd_hal.h"

#include <segsim_conform.h>

extern const LcdHal SIM_HAL;

/* Opens the chip behind SIM_HAL, and serves `segsim conform`. */
int sim_conform(const char *chip, const SegsimDriver *driver);

LcdBlink blink_of_period(unsigned period_ms);
