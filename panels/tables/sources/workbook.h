#pragma once

/* Both kinds of spreadsheet are XML files in a ZIP file. A row's number stands for its line.
 * What the user sees is read: hidden sheets and the cells under a merged one are not. Hidden rows
 * and columns are, since leaving one out would move the pins after it. */

#include "io/documents/xml.h"
#include "io/zip/archive.h"
#include "panels/tables/table.h"

enum { MAX_CELL = 4 * MAX_NAME, MOST_REPEATS = 1 << 20 };

/* Stands for a formula that a script wrote, and no spreadsheet has worked out yet. */
#define UNCALCULATED "#FORMULA?"

typedef struct {
    Table *table;
    Archive *archive;
    uint64_t unpacked; /* so far */
} Workbook;

/* The archive's own spelling of a part's name, or NULL. */
const char *workbook_find(const Workbook *book, const char *name);
XmlNode *workbook_read(Workbook *book, const char *name);

/* Without comments, drawings, or the reading aids over Japanese words. `top` may be NULL. */
char *workbook_text(const XmlNode *top, char text[MAX_CELL]);
/* At most MOST_REPEATS. */
size_t workbook_number(const XmlNode *node, const char *attribute, size_t otherwise);

bool workbook_read_ods(Workbook *book);
bool workbook_read_xlsx(Workbook *book);
