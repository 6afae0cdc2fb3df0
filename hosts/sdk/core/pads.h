#pragma once

/* The general-purpose pins, as every SDK has them. Nothing here takes time. */

#include "hosts/sdk/core/cpu.h"

typedef enum { PAD_INPUT, PAD_OUTPUT, PAD_OPEN_DRAIN, PAD_PERIPHERAL } PadMode;

void segsim_pad_set_mode(unsigned pin, PadMode mode);
PadMode segsim_pad_mode(unsigned pin);

/* Sets the output latches of `pins`, whose bit 0 is the pin `first`. */
void segsim_pads_write(unsigned first, uint32_t pins, uint32_t levels);
bool segsim_pad_latch(unsigned pin);

/* Calls back at each edge, with the new level, or with NULL stops. Only the pin that is wired to
 * /IRQ ever moves by itself. */
void segsim_pad_watch(unsigned pin, void (*on_edge)(unsigned pin, bool level));

/* For McuPinNames: "4", "GP4", "GPIO4" or "IO4". */
int segsim_pad_number(const char *name);
void segsim_pad_name(unsigned pin, char name[MCU_NAME_BYTES]);
