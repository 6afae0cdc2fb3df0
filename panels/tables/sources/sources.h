#pragma once

/* Pin tables in text files. Each reader puts a table's cells in the grid, and has it taken. */

#include "panels/tables/table.h"

/* Any of the next two, or CSV. Each may change the text. */
bool table_read_text(Table *table, char *text);
/* Markdown's, and others drawn with upright bars, among any other text. */
bool table_read_barred(Table *table, char *text);
bool table_read_aligned(Table *table, char *text);

/* Ends the first line of `*rest`, and moves that past it. NULL at the end. */
static inline char *cut_line(char **rest)
{
    char *line = *rest;
    char *end = line;
    while (*end && *end != '\n') {
        end++;
    }
    *rest = end + (*end != '\0');
    *end = '\0';
    return *rest > line ? line : NULL;
}
