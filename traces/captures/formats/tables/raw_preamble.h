#pragma once

/* The lines above a raw CSV export's data: titles, comments, headings and units. */

#include "traces/captures/formats/tables/preamble.h"

/* Leaves the table at its first row of data. */
bool raw_read_preamble(Table *table, Preamble *preamble, Error *error);
