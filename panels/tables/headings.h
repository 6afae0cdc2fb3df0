#pragma once

/* The headings in a grid that is still as the file has it. */

#include "panels/tables/table.h"

/* What kinds of cell one row has. */
typedef struct {
    size_t filled, coms, pins;
    bool several_coms;
    size_t first; /* the column of the first that is filled */
} Census;

Census table_census(const Table *table, size_t row);
/* The cells that are named like a digit's strokes. */
size_t table_count_strokes(const Table *table, size_t row);

/* Rewrites the other ways to head a COM as "COM1": "COMB", "C1", "COM1 (pin 5)", or a bare 1. */
void table_spell_out_coms(Table *table);
