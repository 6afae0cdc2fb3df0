#pragma once

/* Users' text stays text: these replace what is not valid UTF-8, and escape the rest. */

#include <stdio.h>

/* With its quotes. */
void write_json_string(FILE *stream, const char *text);
/* For an element's content or an attribute's value. */
void write_xml_text(FILE *stream, const char *text);
/* One quoted cell. What a spreadsheet would run as a formula gets an apostrophe in front, which
 * keeps it text; a number is left a number. */
void write_csv_cell(FILE *stream, const char *text);
