#pragma once

/* The lines above an oscilloscope's samples: settings, the channels' names, and units. */

#include "traces/captures/formats/tables/preamble.h"

bool scope_sniff(const Glimpse *glimpse);
/* Leaves the table at its first row of data. */
bool scope_read_preamble(Table *table, Preamble *preamble, Error *error);
