#pragma once

/* `--map scl=D0,sda=D1`: the user's word on which channel is which pin. */

#include "bus/protocol.h"
#include "io/suggest.h"
#include "traces/captures/recording/recording.h"

/* Puts each pin that `map` names into `selection`, at the pin's own number. */
bool map_apply(const Recording *recording, Protocol protocol, const char *map, Selection *selection,
               Error *error);

/* "D0, D1, PORTB[7:0] and 12 more". */
Suggestion map_list_channels(const Recording *recording);
