#pragma once

/* Stands in for the main.h of a CubeMX project, for a driver that comes without one. */

#include <segsim_stm32_hal.h>
#include <segsim_stm32_ll.h>

SEGSIM_C_BEGIN
void Error_Handler(void);
SEGSIM_C_END
