#pragma once

/* `--map scl=D0,sda=D1`: the user's word on which channel is which pin. */

#include "bus/protocol.h"
#include "io/suggest.h"
#include "traces/captures/recording/recording.h"

/* Puts each pin that `map` names into `selection`, at the pin's own number, and the supply
 * at SUPPLY_SLOT. `vdd=none` names the supply, and selects nothing. */
bool map_apply(const Recording *recording, Protocol protocol, const char *map, Selection *selection,
               bool *names_supply, Error *error);

/* By the first pin that it names, if any. Two wires count as I2C. */
bool map_shows_bus(const char *map, Protocol *protocol);

/* "scl", or "vdd" for SUPPLY_SLOT. */
const char *map_key(unsigned slot);

/* "D0, D1, PORTB[7:0] and 12 more". */
Suggestion map_list_channels(const Recording *recording);
