#include "panels/art.h"

#include "io/utf8.h"
#include "sim/macros.h"

#include <string.h>

enum { SIDE = 5, MIDDLE = SIDE / 2, LAST = SIDE - 1, LINE_WIDTH = 74, RULER_STEP = 8 };
enum { UP = 1, DOWN = 2, LEFT = 4, RIGHT = 8 };

/* By the arms that meet in a cell. */
static const char *const JOINTS[] = {" ", "╹", "╻", "┃", "╸", "┛", "┓", "┫",
                                     "╺", "┗", "┏", "┣", "━", "┻", "┳", "╋"};

/* Each stroke runs two cells, right or down, from a cell of the digit's 5 by 5. */
static const struct {
    Strokes stroke;
    uint8_t row, column;
    bool upright;
} BARS[] = {
    {STROKE_A1, 0, 0, false},      {STROKE_A2, 0, MIDDLE, false},
    {STROKE_G1, MIDDLE, 0, false}, {STROKE_G2, MIDDLE, MIDDLE, false},
    {STROKE_D1, LAST, 0, false},   {STROKE_D2, LAST, MIDDLE, false},
    {STROKE_F, 0, 0, true},        {STROKE_E, MIDDLE, 0, true},
    {STROKE_I, 0, MIDDLE, true},   {STROKE_L, MIDDLE, MIDDLE, true},
    {STROKE_B, 0, LAST, true},     {STROKE_C, MIDDLE, LAST, true},
};

/* A diagonal runs from a corner to the centre, and gives way to the bars at both. */
static const char *diagonal_cell(Strokes strokes, int row, int column)
{
    Strokes falling = (row <= MIDDLE ? STROKE_H : 0) | (row >= MIDDLE ? STROKE_M : 0);
    Strokes rising = (row <= MIDDLE ? STROKE_J : 0) | (row >= MIDDLE ? STROKE_K : 0);
    bool falls = row == column && strokes & falling;
    bool rises = row + column == LAST && strokes & rising;
    if (falls && rises) {
        bool crosses = strokes & (STROKE_H | STROKE_J) && strokes & (STROKE_K | STROKE_M);
        return crosses ? "╳" : " ";
    }
    return falls ? "╲" : rises ? "╱" : " ";
}

static const char *digit_cell(Strokes strokes, int row, int column)
{
    int arms = 0;
    for (size_t i = 0; i < LENGTH(BARS); i++) {
        bool upright = BARS[i].upright;
        int along = upright ? row - BARS[i].row : column - BARS[i].column;
        bool in_line = upright ? column == BARS[i].column : row == BARS[i].row;
        if (strokes & BARS[i].stroke && in_line && along >= 0 && along <= MIDDLE) {
            arms |= along > 0 ? (upright ? UP : LEFT) : 0;
            arms |= along < MIDDLE ? (upright ? DOWN : RIGHT) : 0;
        }
    }
    return arms ? JOINTS[arms] : diagonal_cell(strokes, row, column);
}

static const char *part_cell(const Part *part, PartSight seen, int row, int column)
{
    if (part->kind == PART_DIGIT) {
        bool undefined = strcmp(digit_cell(seen.undefined, row, column), " ") != 0;
        return undefined ? "?" : digit_cell(seen.lit, row, column);
    }
    bool has_dot = part->kind == PART_POINT ? row == LAST : row % 2 == 1;
    return !has_dot ? " " : seen.undefined ? "?" : seen.lit ? "●" : " ";
}

/* One row of digits: the items from `first` up to the next row's start. */
typedef struct {
    const Panel *panel;
    const ReadingOrder *order;
    size_t first, end;
    bool tight; /* points and colons go in the gaps between digits, to fit the terminal */
    int width;
} Row;

static int part_width(const Part *part)
{
    return part->kind == PART_DIGIT ? SIDE : 1;
}

static const Part *row_part(const Row *row, size_t item)
{
    return &row->panel->parts[row->order->items[item].part];
}

static bool space_after(const Row *row, size_t item)
{
    return !row->tight || item + 1 == row->end ||
           (row_part(row, item)->kind == PART_DIGIT && row_part(row, item + 1)->kind == PART_DIGIT);
}

static int row_width(const Row *row)
{
    int width = 0;
    for (size_t i = row->first; i < row->end; i++) {
        width += part_width(row_part(row, i)) + space_after(row, i);
    }
    return width;
}

static Row row_from(const Panel *panel, const ReadingOrder *order, size_t first)
{
    Row row = {.panel = panel, .order = order, .first = first, .end = first};
    while (row.end < order->count && (row.end == first || !order->items[row.end].starts_row)) {
        row.end++;
    }
    row.tight = row_width(&row) > LINE_WIDTH;
    row.width = row_width(&row);
    return row;
}

static void draw_rule(FILE *stream, const char *indent, const char *left, int width,
                      const char *right)
{
    fprintf(stream, "%s%s", indent, left);
    for (int i = 0; i < width + 1; i++) {
        fputs("─", stream);
    }
    fprintf(stream, "%s\n", right);
}

static void draw_digits(FILE *stream, const char *indent, const Panel *panel, const Sight *sight)
{
    ReadingOrder order;
    panel_reading_order(panel, &order);
    int width = 0;
    for (Row row = row_from(panel, &order, 0); row.width; row = row_from(panel, &order, row.end)) {
        width = row.width > width ? row.width : width;
    }
    draw_rule(stream, indent, "╭", width, "╮");
    for (Row row = row_from(panel, &order, 0); row.width; row = row_from(panel, &order, row.end)) {
        for (int line = 0; line < SIDE; line++) {
            fprintf(stream, "%s│ %*s", indent, width - row.width, "");
            for (size_t i = row.first; i < row.end; i++) {
                const Part *part = row_part(&row, i);
                PartSight seen = sight_part(sight, panel, part);
                for (int column = 0; column < part_width(part); column++) {
                    fputs(part_cell(part, seen, line, column), stream);
                }
                fputs(space_after(&row, i) ? " " : "", stream);
            }
            fputs("│\n", stream);
        }
    }
    draw_rule(stream, indent, "╰", width, "╯");
}

static bool is_listed(const Panel *panel, const Sight *sight, const Part *part, SegmentState state)
{
    bool drawn =
        part->kind == PART_DIGIT ||
        ((part->kind == PART_POINT || part->kind == PART_COLON) && panel_has_digits(panel));
    PartSight seen = sight_part(sight, panel, part);
    return !drawn && !part->printed && (state == SEGMENT_LIT ? seen.lit : seen.undefined);
}

static void list_parts(FILE *stream, const char *indent, const Panel *panel, const Sight *sight,
                       SegmentState state)
{
    const char *title = state == SEGMENT_LIT ? "lit:" : "undefined:";
    size_t column = 0;
    for (const Part *part = panel->parts; part < panel->parts + panel->part_count; part++) {
        if (!is_listed(panel, sight, part, state)) {
            continue;
        }
        size_t length = 1 + utf8_length(part->name);
        if (column == 0 || column + length > LINE_WIDTH) {
            fprintf(stream, "%s%s%*s", column ? "\n" : "", indent, (int)strlen(title),
                    column ? "" : title);
            column = strlen(title);
        }
        fprintf(stream, " %s", part->name);
        column += length;
    }
    if (column) {
        fputc('\n', stream);
    } else if (!panel_has_digits(panel) && state == SEGMENT_LIT) {
        fprintf(stream, "%s%s nothing\n", indent, title);
    }
}

static const char *matrix_cell(const Sight *sight, unsigned com, unsigned seg)
{
    SegMask bit = SEG_BIT(seg);
    return sight->absent[com] & bit      ? " "
           : sight->undefined[com] & bit ? "?"
           : sight->lit[com] & bit       ? "█"
                                         : "·";
}

static void draw_matrix(FILE *stream, const char *indent, const Panel *panel, const Sight *sight)
{
    SegMask segs = panel_segs(panel);
    unsigned first = seg_lowest(segs);
    unsigned end = seg_end(segs);
    unsigned coms = 0;
    while (coms < panel_com_count(panel) && segs & ~sight->absent[coms]) {
        coms++;
    }
    int numerals = coms > 10 ? 2 : 1;
    fprintf(stream, "%sSEG%*s", indent, numerals, "");
    for (unsigned seg = first; seg < end; seg += RULER_STEP) {
        fprintf(stream, " %-*u", seg + RULER_STEP < end ? RULER_STEP : 0, seg);
    }
    fputc('\n', stream);
    for (unsigned com = 0; com < coms; com++) {
        fprintf(stream, "%sCOM%-*u", indent, numerals, com);
        for (unsigned seg = first; seg < end; seg++) {
            fprintf(stream, "%s%s", (seg - first) % RULER_STEP ? "" : " ",
                    matrix_cell(sight, com, seg));
        }
        fputc('\n', stream);
    }
}

void panel_art(FILE *stream, const char *indent, const Panel *panel, const Sight *sight)
{
    if (panel->origin == PANEL_MATRIX) {
        draw_matrix(stream, indent, panel, sight);
        return;
    }
    if (panel_has_digits(panel)) {
        draw_digits(stream, indent, panel, sight);
    }
    list_parts(stream, indent, panel, sight, SEGMENT_LIT);
    list_parts(stream, indent, panel, sight, SEGMENT_UNDEFINED);
}
