#pragma once

/* Joins the Arduino headers to segsim.h, for tests. A sketch needs none of this. */

#include <segsim.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The chip that the sketch drives, to look at with segsim_text() and the like. */
Segsim *segsim_arduino_chip(void);

/* For a test with its own main(): resets the MCU, and wires it to a chip that the test opened. */
void segsim_arduino_use(Segsim *sim);
/* As --map does. */
void segsim_arduino_wire(SegsimPin chip_pin, uint8_t arduino_pin);

#ifdef __cplusplus
}
#endif
