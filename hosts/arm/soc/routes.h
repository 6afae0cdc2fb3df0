#pragma once

/* Which pins lead to which peripheral. Pins are numbered as segsim_mcu_port_pin_number() does. */

#include "hosts/arm/soc/soc.h"

/* The pin that the ports now give to this signal, or MCU_NO_PIN. */
int route_find(const Block *block, Signal signal);
bool route_is_open_drain(const Soc *soc, int pin);
/* Tells every peripheral to look again. */
void routes_changed(Soc *soc);

/* Which of a port's pins are wired to the display's chip. */
uint32_t port_wired_pins(unsigned port);
/* Whether the block is, or could be, what drives the display. */
bool block_may_reach_display(const Block *block);

typedef struct {
    char text[MCU_NAME_BYTES];
} PinText;

PinText pin_text(int pin);
