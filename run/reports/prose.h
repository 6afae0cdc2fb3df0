#pragma once

/* Laying out text for a terminal. */

#include <stdbool.h>
#include <stdio.h>

enum { PROSE_WIDTH = 96 };

/* `label`, then the text wrapped so that every line starts in the column after it. */
void prose_wrap(FILE *stream, const char *label, const char *text);

typedef enum { STYLE_PLAIN, STYLE_BOLD, STYLE_DIM, STYLE_RED, STYLE_YELLOW, STYLE_GREEN } Style;

/* Whether the stream is a terminal, and the user has not asked for NO_COLOR. */
bool prose_has_colour(FILE *stream);
/* The escape sequence, or "" without colour. */
const char *prose_style(bool colour, Style style);
