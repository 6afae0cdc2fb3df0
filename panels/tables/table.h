#pragma once

/* A glass maker's pin table becomes a panel in five steps: the grid of cells, each
 * cell's COM and pin, the chip's numbers for them, the parts that the cells name, and their places.
 */

#include "chips/model.h"
#include "glass/panel.h"
#include "io/input.h"
#include "io/limits.h"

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

typedef enum { HEADING_NONE, HEADING_COM, HEADING_SEG, HEADING_PIN } HeadingKind;

enum { MAX_NUMBER = 1000 }; /* above any that table_heading() reads */

typedef struct {
    const char *file;
    Error *error;
    Panel *panel;
    bool turned; /* the file has a row for each pin; the grid always has one for each COM */
    size_t rows, columns;
    GridCell grid[LIMIT_TABLE_SIDE][LIMIT_TABLE_SIDE];
    HeadingKind numbering; /* of the pins */
    bool com_seen[MAX_NUMBER], pin_seen[MAX_NUMBER], pin_is_com[MAX_NUMBER];
    bool pin_named_by_com[MAX_NUMBER]; /* as in "COM1 (pin 5)" */
    size_t crossing_count;
    Crossing crossings[MAX_COMS * MAX_SEGS];
} Table;

typedef struct {
    HeadingKind kind;
    unsigned number;
} Heading;

/* What a cell would mean as a heading: "COM1", "SEG 0" or "S1", "PIN3" or "3". */
Heading table_heading(const char *text);
/* Whether the text is `prefix`, in any case, then a number with at most a space, '_' or '-' before.
 */
bool table_numbered(const char *text, const char *prefix, unsigned *number);

/* What the file has for each COM: a "row" or a "column". */
const char *table_row_word(const Table *table);

/* Adds to the panel's note, which tells the user what was assumed. */
void table_note(Table *table, const char *format, ...) PRINTF_LIKE(2, 3);

bool table_read_grid(Table *table, Input *input);
bool table_find_crossings(Table *table);
/* Part of that, for the crossings that are no segments. */
void table_drop_marks(Table *table);
bool table_renumber(Table *table, const ChipModel *chip, const ChipPackage *package);
bool table_name_parts(Table *table);
void table_lay_out(Table *table);
