#pragma once

/* A glass maker's pin table becomes a panel in five steps: the grid of cells, each
 * cell's COM and pin, the chip's numbers for them, the parts that the cells name, and their places.
 * A file may hold several tables; the first two steps are taken for each. */

#include "io/limits.h"
#include "panels/formats.h"

#define NOT_A_TABLE                                                                                \
    "this is neither a JSON panel nor a pin table, which has a row or a column for each COM, "     \
    "headed COM0, COM1 and so on"

enum { NO_RAM_PLACE = -1 };

typedef struct {
    char text[MAX_NAME]; /* empty for a blank, however that was written */
    bool too_long;
    int line;
    int address, bit; /* from table_lift_ram(); each may be NO_RAM_PLACE */
} GridCell;

/* A cell with segments in it. */
typedef struct {
    GridCell cell;
    unsigned com, seg;
} Crossing;

enum { MAX_CROSSINGS = MAX_COMS * MAX_SEGS };

typedef enum { HEADING_NONE, HEADING_COM, HEADING_SEG, HEADING_PIN } HeadingKind;

enum { MAX_NUMBER = 1000 }; /* above any that table_heading() reads */

typedef struct {
    const char *file;
    Error *error;
    Panel *panel;
    const Lettering *lettering; /* the user's, or NULL */
    const char *wanted;         /* the user's choice among the tables, or NULL */

    GridCell (*grid)[LIMIT_TABLE_SIDE];
    size_t room; /* for rows, and enough to turn the grid in */
    bool turned; /* the file has a row for each pin; the grid always has one for each COM */
    size_t rows, columns;
    long overflow; /* the first line that the grid had no room for, or 0 */

    unsigned tables_seen, tables_taken;
    long first_line;       /* of the first that was taken */
    Error first_refusal;   /* of one that was passed over */
    HeadingKind numbering; /* of the pins */
    bool bits_for_coms;    /* it is headed D0, D1... alone */
    bool lacks_pins;       /* it has addresses alone, and these pin numbers are made up */
    bool com_seen[MAX_NUMBER], pin_seen[MAX_NUMBER], pin_is_com[MAX_NUMBER];
    bool pin_named_by_com[MAX_NUMBER]; /* as in "COM1 (pin 5)" */
    size_t crossing_count;
    Crossing *crossings; /* with room for MAX_CROSSINGS */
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

/* Puts a warning at the start of the panel's note. */
void table_warn(Table *table, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds a cell to the grid, in a new row if it is from a new line. */
void table_put(Table *table, long line, size_t column, const char *text);
bool table_means_blank(const char *text);
/* Takes the crossings of the table in the grid, unless it is plainly about something else, and
 * empties the grid. `name` is its sheet's, or NULL. */
bool table_take_grid(Table *table, const char *name);

/* The two parts of that. */
bool table_shape_grid(Table *table);
bool table_find_crossings(Table *table);

/* For the crossings that are no segments. */
void table_drop_marks(Table *table);
bool table_renumber(Table *table, const ChipModel *chip, const ChipPackage *package);
/* Part of that, for a table with addresses. */
bool table_follow_addresses(Table *table, const ChipModel *chip, const ChipPackage *package,
                            unsigned com_count);
bool table_name_parts(Table *table);
/* Warns of labels that look like a stroke which their digit lacks, or a spreadsheet's doing. */
void table_find_slips(Table *table);
void table_lay_out(Table *table);
