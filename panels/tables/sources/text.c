/* Tells how a text file's cells are separated, and reads it if that is CSV. */

#include "io/text.h"
#include "io/csv.h"
#include "io/utf8.h"
#include "panels/tables/cells.h"
#include "panels/tables/sources/sources.h"

#include <stdio.h>
#include <string.h>

enum { WIDE_COMMA = 0xFF0C, FIRST_BOX = 0x2500, LAST_BOX = 0x257F };

static size_t count_commas(const char *line)
{
    size_t count = 0;
    for (; *line && *line != '\n'; line++) {
        count += *line == ',';
    }
    return count;
}

/* Makes full-width characters narrow, and drawn boxes plain. A full-width comma is a separator,
 * except in a line that has all its own. With `pad`, each keeps its width on the screen. */
static void make_plain(char *text, bool pad)
{
    size_t most = 0;
    for (const char *line = text; *line; line += strcspn(line, "\n"), line += *line != '\0') {
        size_t count = count_commas(line);
        most = count > most ? count : most;
    }
    char *end = text;
    bool whole = false;
    bool starts_line = true;
    size_t owed = 0;
    for (const char *rest = text; *rest;) {
        whole = starts_line ? most > 0 && count_commas(rest) == most : whole;
        uint32_t code_point = utf8_next(&rest);
        uint32_t plain = code_point == WIDE_COMMA && whole ? code_point : utf8_narrow(code_point);
        for (; plain == ' ' && owed > 0; owed--) {
            *end++ = ' ';
        }
        starts_line = plain == '\n';
        owed = starts_line ? 0 : owed + (pad && plain != code_point);
        if (code_point > FIRST_BOX + 1 && code_point <= LAST_BOX) {
            plain = code_point <= FIRST_BOX + 3 || code_point == 0x2551 ? '|' : '+';
        }
        end += utf8_encode(plain, end);
    }
    *end = '\0';
}

/* How many headings and strokes stand alone when the text is cut in some way. */
typedef struct {
    size_t names, coms;
} Count;

static Count count_names(const char *text, const char *separators)
{
    Count count = {0};
    for (size_t length = 0; *text; text += length + (text[length] != '\0')) {
        length = strcspn(text, separators);
        char cell[MAX_NAME];
        size_t start = strspn(text, " \t\"*`");
        if (start < length && length - start < sizeof cell) {
            snprintf(cell, sizeof cell, "%.*s", (int)(length - start), text + start);
            cell[strcspn(cell, "\"*`")] = '\0';
            const char *name = text_trim(cell);
            HeadingKind kind = table_heading(name).kind;
            count.names += (kind && kind != HEADING_PIN) || cell_name(name).form != FORM_OTHER;
            count.coms += kind == HEADING_COM;
        }
    }
    return count;
}

static bool read_csv(Table *table, const char *text)
{
    Input *input = input_from_memory(table->file, text, strlen(text), table->error);
    CsvReader *reader = input ? csv_open(input, table->error) : NULL;
    CsvRow row = {.count = 1};
    bool read = reader;
    while (read && row.count && !table->overflow) {
        read = csv_next_row(reader, &row, table->error);
        for (size_t column = 0; read && column < row.count; column++) {
            table_put(table, row.line, column, row.cells[column]);
        }
    }
    csv_close(reader);
    input_close(input);
    return read && table_take_grid(table, NULL);
}

/* Enough to judge by. */
enum { SAMPLE_BYTES = 64 << 10 };

bool table_read_text(Table *table, char *text)
{
    char sample[SAMPLE_BYTES];
    const char *first = strstr(text, "COM");
    size_t skipped = first && first - text > SAMPLE_BYTES / 2 ? (size_t)(first - text) : 0;
    snprintf(sample, sizeof sample, "%s", text + skipped);
    make_plain(sample, false);
    size_t by_comma = count_names(sample, ",;\t\n").names;
    Count by_bar = count_names(sample, "|\n");
    size_t by_space = count_names(sample, " \t\n").names;
    bool barred = by_bar.names > by_comma && strncmp(text, "sep=", strlen("sep=")) != 0;
    /* Cutting at spaces also finds the names in remarks, and in any table that is padded. */
    bool whole_table = barred && by_bar.coms > 0 && by_bar.names > 2 * by_bar.coms;
    bool aligned = !whole_table && 2 * by_space > 3 * (barred ? by_bar.names : by_comma) + 2;
    make_plain(text, aligned);
    if (aligned) {
        return table_read_aligned(table, text);
    }
    return barred ? table_read_barred(table, text) : read_csv(table, text);
}
