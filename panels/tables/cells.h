#pragma once

/* What the names in a pin table's cells look like, before the whole table says what they mean. */

#include "panels/lettering.h"

typedef enum {
    FORM_OTHER,
    FORM_NUMBER_FIRST, /* 1A, 3G1 */
    FORM_LETTER_FIRST, /* A1 */
    FORM_POINT,        /* DP1, 1DP, DP */
    FORM_COLON,        /* COL, COL2 */
} Form;

enum { NO_NUMBER = -1, MAX_DIGIT_NUMBER = 99, MAX_NAMES_IN_CELL = 16 };

typedef struct {
    char text[MAX_NAME];
    Form form;
    int number;
    Letter letter; /* in lower case */
} CellName;

/* The whole cell as one name. */
CellName cell_name(const char *text);
/* A cell can tie segments together: "1B/1C", "1B,C" or "1ADEG", or "ADEG1" where that is the
 * `style` of the table's strokes. Returns how many names it has. */
size_t cell_names(const char *cell, Form style, CellName names[MAX_NAMES_IN_CELL]);
