/* A README or a workbook has other tables too, and may split the pins among several. */

#include "panels/tables/cells.h"
#include "panels/tables/headings.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { FEWEST_STROKES = 5, MOST_TABLES = 256 };

/* Then a fault in it is the user's to hear of. */
static bool is_plainly_glass(const Table *table)
{
    size_t strokes = 0;
    size_t coms = 0;
    for (size_t row = 0; row < table->rows; row++) {
        strokes += table_count_strokes(table, row);
        coms += table_census(table, row).coms;
    }
    return strokes >= FEWEST_STROKES && coms > 0;
}

static bool is_wanted(const Table *table, const char *name)
{
    char number[MAX_NAME];
    snprintf(number, sizeof number, "%u", table->tables_seen);
    return !table->wanted || strcmp(table->wanted, number) == 0 ||
           (name && strcasecmp(table->wanted, name) == 0);
}

static bool take(Table *table)
{
    if (table->overflow) {
        return fail_at(table->error, table->file, table->overflow,
                       "a pin table may have at most %d rows and columns", LIMIT_TABLE_SIDE);
    }
    if (!table_shape_grid(table)) {
        return false;
    }
    long line = table->rows ? table->grid[0][0].line : 0;
    table->first_line = table->tables_taken ? table->first_line : line;
    return table_find_crossings(table);
}

static bool try_to_take(Table *table, const char *name)
{
    const Table before = *table;
    bool matters = is_plainly_glass(table) || table->wanted;
    bool taken = take(table);
    table->tables_taken += taken;
    if (!taken && name) {
        fail(table->error, "%s (on the sheet \"%.40s\")", table->error->text, name);
    }
    if (!taken && matters && table->tables_taken > 0) {
        fail(table->error, "%s; if the file has several glasses, choose one with --sheet NUMBER",
             table->error->text);
    } else if (!taken && !matters) {
        *table = before;
        table->first_refusal = table->first_refusal.text[0] ? table->first_refusal : *table->error;
    }
    return taken || !matters;
}

bool table_take_grid(Table *table, const char *name)
{
    if (table->rows == 0 && !table->overflow) {
        return true;
    }
    if (++table->tables_seen > MOST_TABLES) {
        return fail_at(table->error, table->file, 0, "a file may have at most %d tables",
                       MOST_TABLES);
    }
    bool done = !is_wanted(table, name) || try_to_take(table, name);
    table->rows = table->columns = 0;
    table->overflow = 0;
    table->turned = false;
    return done;
}
