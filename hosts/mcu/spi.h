#pragma once

#include "hosts/mcu/mcu.h"

/* Lets time pass up to `end`, making the edges of every word under way as they fall due. */
void spi_run_until(McuTime end);
