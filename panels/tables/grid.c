/* Finds the table among its titles and footnotes, and turns it to have a row for each COM. */

#include "io/csv.h"
#include "panels/tables/headings.h"
#include "panels/tables/ram.h"

#include <string.h>
#include <strings.h>

/* In a row of headings: the corner, and one over some remarks. */
enum { MOST_TITLES = 2 };
/* A footnote with commas in it may name a segment or two. */
enum { FEWEST_IN_A_ROW = 3 };

/* A footnote is a single cell at the left, or starts like a sentence. A row of segments that has
 * lost its heading does neither, and must not be dropped in silence. */
static bool is_prose(const Table *table, size_t row)
{
    Census found = table_census(table, row);
    const char *start = table->grid[row][found.first].text;
    if (table_heading(start).kind != HEADING_NONE || found.coms > 0 ||
        table_row_is_bits(table, row) || table_row_is_addresses(table, row)) {
        return false;
    }
    return (found.filled == 1 && found.first == 0) || (*start == '#' && !csv_is_error(start)) ||
           (found.pins < 2 && strpbrk(start, " :") &&
            table_count_strokes(table, row) < FEWEST_IN_A_ROW);
}

static bool heads_remarks(const char *text)
{
    static const char *const words[] = {"remark", "note", "comment", "description", "备注",
                                        "備註",   "備考", "说明",    "說明",        "비고"};
    for (size_t i = 0; i < LENGTH(words); i++) {
        if (strncasecmp(text, words[i], strlen(words[i])) == 0) {
            return true;
        }
    }
    return false;
}

static void blank_remarks(Table *table)
{
    Census top = table_census(table, 0);
    if (top.coms > 0 && !top.several_coms) {
        return; /* these are segments, not headings */
    }
    for (size_t column = 0; column < table->columns; column++) {
        bool remarks = heads_remarks(table->grid[0][column].text);
        for (size_t row = 0; remarks && row < table->rows; row++) {
            table->grid[row][column].text[0] = '\0';
        }
    }
}

static void turn(Table *table)
{
    size_t side = table->rows > table->columns ? table->rows : table->columns;
    for (size_t row = table->rows; row < side; row++) {
        memset(table->grid[row], 0, sizeof table->grid[row]);
    }
    for (size_t row = 0; row < side; row++) {
        for (size_t column = 0; column < row; column++) {
            GridCell cell = table->grid[row][column];
            table->grid[row][column] = table->grid[column][row];
            table->grid[column][row] = cell;
        }
    }
    size_t rows = table->rows;
    table->rows = table->columns;
    table->columns = rows;
    table->turned = true;
}

static bool is_headings(const Table *table, size_t row)
{
    Census found = table_census(table, row);
    return found.pins > 0 && found.pins + found.coms + MOST_TITLES >= found.filled &&
           (found.coms == 0 || found.several_coms);
}

/* The first row that has COMs is the heading of a turned table, or else lies under the headings. */
static bool find_top(Table *table, size_t *top, bool *turned)
{
    size_t row = 0;
    while (row < table->rows && table_census(table, row).coms == 0) {
        row++;
    }
    if (row == table->rows) {
        return fail_at(table->error, table->file, 0, NOT_A_TABLE);
    }
    Census found = table_census(table, row);
    *turned = found.several_coms && found.pins == 0;
    while (!*turned && row > 0 && !is_headings(table, row)) {
        row--;
    }
    while (!*turned && row > 0 && is_headings(table, row - 1) &&
           table_census(table, row - 1).pins > 1) {
        row--;
    }
    while (row > 0 &&
           (*turned ? table_row_is_bits(table, row - 1)
                    : (table_row_is_addresses(table, row - 1) &&
                       2 * table_census(table, row - 1).filled > table->columns) ||
                          (table_row_is_addresses(table, row) && is_headings(table, row - 1)))) {
        row--;
    }
    *top = row;
    return true;
}

bool table_shape_grid(Table *table)
{
    table_head_bits_as_coms(table);
    table_spell_out_coms(table);
    size_t top = 0;
    bool turned = false;
    if (!find_top(table, &top, &turned)) {
        return false;
    }
    size_t kept = 0;
    for (size_t row = top; row < table->rows; row++) {
        if (!is_prose(table, row)) {
            memmove(table->grid[kept++], table->grid[row], sizeof table->grid[row]);
        }
    }
    table->rows = kept;
    blank_remarks(table);
    if (turned) {
        turn(table);
    }
    return table_lift_ram(table);
}
