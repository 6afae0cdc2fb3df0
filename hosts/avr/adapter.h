#pragma once

#include "hosts/avr/mcu.h"

/* Offers `segsim conform` the driver that the AVR has just declared, as an adapter on the host
 * would: each callback runs the AVR until it answers. Returns as segsim_conform() does. */
int adapter_serve(Mcu *mcu);
