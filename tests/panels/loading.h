#pragma once

#include "glass/reading.h"
#include "panels/panel_file.h"

/* In `text`, ' stands for ", and `chip` may be NULL. The panel lasts until the next call. */
const Panel *panel_from(const char *text, const char *chip);
/* Why the text is refused, as the file "panel". */
const char *refusal_of(const char *text, const char *chip);

/* "1a=0,0 1b=1,0 ", with each segment's COM and SEG, by SEG and then COM. */
const char *wiring_of(const Panel *panel);
/* Lights the segments whose names are between spaces in `names`. */
Sight sight_of(const Panel *panel, const char *names);

/* The caller frees the result. */
char *json_of(const Panel *panel);
