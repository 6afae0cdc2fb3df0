#pragma once

/* A choice of channels, put into words. */

#include "traces/captures/choice.h"

/* Says what was chosen and how, and whether the recording's first batch belies it. `true_pins`
 * gets, for each pin, the one whose channel its edges are really on. */
void account_for_choice(const Recording *recording, const Choice *choice, char *text, size_t size,
                        Pin true_pins[PIN_COUNT]);

/* Fails, saying why pins are left open and what to do. */
bool account_for_no_bus(const Recording *recording, const Choice *choice, Error *error);

/* Fails, saying that an analog record of this length holds no transfer. */
bool account_for_short_record(const Recording *recording, SimTime length, Error *error);
