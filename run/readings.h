#pragma once

/* What the glass showed, and when: one reading for each change that lasted, however many transfers
 * the redraw took. Blinking does not count. */

#include "board/glass.h"

/* A picture that lasts less than this is part of a redraw. */
#define USUAL_SETTLING (25 * TIME_MS)

typedef struct Readings Readings;

/* `time` is the board's, at the redraw's last change. With no panel, `sight` has every pixel. */
typedef void OnReading(void *context, size_t chip, SimTime time, const Sight *sight);

/* Observes the board. The glass starts blank. NULL if memory runs out. */
Readings *readings_open(Board *board, OnReading *on_reading, void *context);
void readings_set_settling(Readings *readings, SimTime settling);
/* The longest that the glass went on changing with no reading. */
SimTime readings_longest_blur(const Readings *readings);
/* Gives the last reading, if one is still due. Accepts NULL. */
void readings_close(Readings *readings);
