#pragma once

/* Joins firmware built with --sdk to segsim.h, for tests and adapters. */

#include <segsim.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The chip that the firmware drives, to look at with segsim_text() and the like. */
Segsim *segsim_mcu_chip(void);

#ifdef __cplusplus
}
#endif
