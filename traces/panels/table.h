#pragma once

/* A glass maker's pin table becomes a panel in four steps, a file each: the grid of cells, the COM
 * and SEG of each cell, the parts that the cells name, and their places on the glass. */

#include "chips/model.h"
#include "glass/panel.h"
#include "traces/io/input.h"
#include "traces/io/limits.h"

typedef struct {
    char text[MAX_NAME]; /* empty for a blank, however that was written */
    bool too_long;
    int line;
} GridCell;

/* A cell with segments in it. */
typedef struct {
    const GridCell *cell;
    unsigned com, seg;
} Crossing;

typedef struct {
    const char *file;
    Error *error;
    Panel *panel;
    bool turned; /* the file has a row for each pin; the grid always has one for each COM */
    size_t rows, columns;
    GridCell grid[LIMIT_TABLE_SIDE][LIMIT_TABLE_SIDE];
    size_t crossing_count;
    Crossing crossings[MAX_COMS * MAX_SEGS];
} Table;

typedef enum { HEADING_NONE, HEADING_COM, HEADING_SEG, HEADING_PIN } HeadingKind;

typedef struct {
    HeadingKind kind;
    unsigned number;
} Heading;

/* What a cell would mean as a heading: "COM1", "SEG 0" or "S1", "PIN3" or "3". */
Heading table_heading(const char *text);
/* Whether the text is `prefix`, in any case, then a number with at most a space, '_' or '-' before.
 */
bool table_numbered(const char *text, const char *prefix, unsigned *number);

/* Adds to the panel's note, which tells the user what was assumed. */
void table_note(Table *table, const char *format, ...) PRINTF_LIKE(2, 3);

bool table_read_grid(Table *table, Input *input);
bool table_find_crossings(Table *table, const ChipModel *chip, const ChipPackage *package);
bool table_name_parts(Table *table);
void table_lay_out(Table *table);
