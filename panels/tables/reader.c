#include "panels/formats.h"
#include "panels/tables/sources/sources.h"
#include "panels/tables/sources/workbook.h"

#include <stdlib.h>

static bool check_found(Table *table)
{
    if (table->tables_taken == 0 && table->first_refusal.text[0]) {
        *table->error = table->first_refusal;
        return false;
    }
    if (table->tables_taken == 0 && table->wanted) {
        return fail_at(
            table->error, table->file, 0,
            "there is no sheet or table \"%.40s\"; give a name, or a number from 1 to %u",
            table->wanted, table->tables_seen);
    }
    if (table->tables_taken == 0) {
        return fail_at(table->error, table->file, 0, NOT_A_TABLE);
    }
    table_drop_marks(table);
    if (table->crossing_count == 0) {
        return fail_at(table->error, table->file, 0, "the table names no segments");
    }
    if (table->tables_seen > table->tables_taken) {
        panel_note(table->panel, "Read %u of %u tables, from line %ld. ", table->tables_taken,
                   table->tables_seen, table->first_line);
    }
    return true;
}

static bool read_workbook(Table *table, Input *input)
{
    Workbook book = {.table = table, .archive = archive_open(input, table->error)};
    bool read = false;
    if (!book.archive) {
        return false;
    }
    if (workbook_find(&book, "_rels/.rels") || workbook_find(&book, "xl/workbook.xml")) {
        read = workbook_read_xlsx(&book);
    } else if (workbook_find(&book, "content.xml") || workbook_find(&book, "mimetype")) {
        read = workbook_read_ods(&book);
    } else {
        fail_at(table->error, table->file, 0, "is a ZIP file, but not .xlsx or .ods");
    }
    archive_close(book.archive);
    return read;
}

static bool read_table(Table *table, const PanelSource *source)
{
    bool read =
        source->text ? table_read_text(table, source->text) : read_workbook(table, source->input);
    if (!read || !check_found(table) || !table_renumber(table, source->chip, source->package) ||
        !table_name_parts(table)) {
        return false;
    }
    table_lay_out(table);
    table_find_slips(table);
    return true;
}

bool panel_from_table(Panel *panel, const PanelSource *source, Error *error)
{
    Table table = {.file = input_name(source->input),
                   .error = error,
                   .panel = panel,
                   .lettering = source->lettering,
                   .wanted = source->sheet,
                   .crossings = malloc(MAX_CROSSINGS * sizeof(Crossing))};
    panel->origin = PANEL_FROM_TABLE;
    bool read = table.crossings ? read_table(&table, source) : fail(error, "out of memory");
    free(table.grid);
    free(table.crossings);
    return read;
}
