#pragma once

/* What a grid says of the RAM: a row or column of addresses, and one of bits such as D3 to D0. */

#include "panels/tables/table.h"

/* For a grid that is still as the file has it. */
bool table_row_is_bits(const Table *table, size_t row);
bool table_row_is_addresses(const Table *table, size_t row);
/* Where there are addresses and bits but no COMs, heads each bit as a COM for now. */
void table_head_bits_as_coms(Table *table);

/* Once it has a row for each COM, takes both out, and gives each cell its own. */
bool table_lift_ram(Table *table);
